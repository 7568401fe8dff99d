import { ScheeliteError } from '../../catalyst/errors.ts';
import type { ScanRequest, Statistics } from '../../catalyst/source.ts';
import { quoted } from '../../catalyst/suggest.ts';
import { charLengthOf } from '../../columnar/char-type.ts';
import { storageOf } from '../../columnar/storage.ts';
import type { Field } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import { type InputFile, type TableFile, unreadable } from '../input-file.ts';
import { checkRowGroups, type Footer, readFooter } from './footer.ts';
import type { RowGroup } from './format.ts';
import { WRITER_ZONE_KEY } from './julian.ts';
import { type Fetched, Scan } from './scan.ts';
import { columnsOf, leavesOf, type Node } from './schema.ts';
import { statisticsOf } from './skipping/estimates.ts';
import { SPARK_SCHEMA_KEY, withSparkSchema } from './spark-schema.ts';
import type { StoredColumn, Table } from './table.ts';

/** While a row group is decoded, later ones are read, up to this much and this many. */
const [AHEAD_BYTES, MOST_AHEAD] = [1 << 24, 8];

export interface ParquetFile extends TableFile {
  readonly footer: Footer;
  statistics(): Statistics;
  /** Of all row groups in order, or of those at these positions. */
  scan(request: ScanRequest, rowGroups?: readonly number[]): AsyncIterable<Batch>;
}

/** Spark 2 did not say in which zone it wrote its old calendar. As in Spark, the reader's is then taken. */
export async function openParquet(
  file: InputFile,
  { timeZone = 'UTC' }: { timeZone?: string } = {},
): Promise<ParquetFile> {
  const fail = (error: unknown): never => {
    if (error instanceof ScheeliteError) throw error;
    const detail = error instanceof Error ? error.message : String(error);
    throw unreadable(file, `the Parquet data is cut short or corrupt: ${detail}`, error);
  };
  const table = await readTable(file, timeZone).catch(fail);
  const { footer } = table;
  let statistics: Statistics | undefined;
  return {
    schema: { fields: table.columns.map(({ field }) => field) },
    footer,
    statistics: () => (statistics ??= statisticsOf(table)),
    async *scan(request, positions) {
      try {
        const scan = new Scan(table, request);
        const groups = positions?.map((i) => footer.rowGroups[i]) ?? footer.rowGroups;
        yield* batchesOf(
          scan,
          groups.filter((group) => scan.needs(group)),
        );
      } catch (error) {
        fail(error);
      }
    },
  };
}

async function readTable(file: InputFile, timeZone: string): Promise<Table> {
  const stored = await readFooter(file);
  const footer = { ...stored, properties: new Map([[WRITER_ZONE_KEY, timeZone], ...stored.properties]) };
  const nodes = columnsOf(footer);
  checkRowGroups(footer, nodes.flatMap(leavesOf));
  const fields = withSparkSchema(
    nodes.map(({ field }) => field),
    footer.properties.get(SPARK_SCHEMA_KEY),
  );
  return {
    file,
    footer,
    columns: nodes.map((node, i) => storedColumn(node, refusedIfEncrypted(node, fields[i], footer))),
  };
}

function refusedIfEncrypted(node: Node, field: Field, { rowGroups }: Footer): Field {
  if (!leavesOf(node).some(({ position }) => rowGroups[0]?.chunks[position].encryption)) return field;
  const error = {
    condition: 'FAILED_READ_FILE',
    reason: `Column ${quoted(field.name)} is encrypted. Select the other columns.`,
  };
  return { ...field, type: { kind: 'unsupported', name: 'encrypted', error } };
}

function storedColumn(node: Node, field: Field): StoredColumn {
  const paddedLength = field.type.kind === 'string' ? charLengthOf(field.metadata) : undefined;
  const isComparable = paddedLength === undefined && storageOf(field.type) !== 'none';
  return { node, field, paddedLength, comparable: isComparable && !node.children ? node : undefined };
}

/** It reads further ahead the longer the scan goes on, so that a query with a LIMIT wastes little. */
async function* batchesOf(scan: Scan, groups: readonly RowGroup[]): AsyncGenerator<Batch, void> {
  const pending: Promise<Fetched>[] = [];
  let [started, pendingBytes] = [0, 0];
  for (const [done, group] of groups.entries()) {
    const hasRoom = (): boolean => pending.length <= Math.min(done, MOST_AHEAD) && pendingBytes < AHEAD_BYTES;
    for (; started < groups.length && hasRoom(); started++) {
      pending.push(scan.fetch(groups[started]));
      // Nobody waits for it if the query ends early.
      pending.at(-1)?.catch(() => undefined);
      pendingBytes += scan.sizeOf(groups[started]);
    }
    pendingBytes -= scan.sizeOf(group);
    yield* scan.decode(await (pending.shift() as Promise<Fetched>));
  }
}
