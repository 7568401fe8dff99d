import { type Table, TimeUnit, tableToIPC, timestamp } from '@uwdata/flechette';
import { ScheeliteError } from '../../catalyst/errors.ts';
import type { ArrowField } from '../arrow/arrow-types.ts';
import { arrowBatches, decodeArrow } from '../arrow/read-arrow.ts';
import { type InputFile, itemsOf, readRange, type TableFile, unreadable } from '../input-file.ts';
import { type Footer, footerWith, readFooter, wantedRowGroups } from './footer.ts';
import { loadParquet, type Parquet } from './library.ts';
import { SPARK_SCHEMA_KEY, withSparkSchema } from './spark-schema.ts';

const BATCH_ROWS = 65_536;

type Reader = Awaited<ReturnType<Parquet['ParquetFile']['fromFile']>>;

export async function openParquet(file: InputFile): Promise<TableFile> {
  const explained = (error: unknown): unknown =>
    error instanceof ScheeliteError
      ? error
      : unreadable(
          file,
          `the Parquet data is cut short or corrupt: ${error instanceof Error ? error.message : error}`,
          error,
        );
  const rethrow = (error: unknown): never => {
    throw explained(error);
  };
  const footer = await readFooter(file).catch(rethrow);
  const { metadata } = footer;
  const source = await withInt96Hint(file, footer).catch(rethrow);
  const stored = arrowBatches(await schemaOf(source).catch(rethrow)).schema.fields;
  const fields = withSparkSchema(
    stored,
    metadata.key_value_metadata?.find(({ key }) => key === SPARK_SCHEMA_KEY)?.value,
  );
  // The library finds columns by their dotted paths, so it cannot be asked for one whose name has a dot or a twin.
  const canPrune =
    fields.every(({ name }) => !name.includes('.')) && new Set(fields.map(({ name }) => name)).size === fields.length;
  return {
    schema: { fields },
    async *scan({ columns, bounds }) {
      const groups = wantedRowGroups(metadata, fields, bounds);
      if (columns.length === 0)
        return yield* groups.map((group) => ({ numRows: Number(metadata.row_groups[group].num_rows), columns: [] }));
      const read = canPrune ? columns.toSorted((a, b) => a - b) : [...fields.keys()];
      const { reader, failure } = await readerOf(source);
      try {
        for (const group of groups) {
          const stream = await reader.stream({
            rowGroups: [group],
            batchSize: BATCH_ROWS,
            columns: canPrune ? read.map((i) => fields[i].name) : undefined,
          });
          for await (const batch of itemsOf<{ intoIPCStream(): Uint8Array }>(stream)) {
            const table = arrowBatches(
              decodeArrow(batch.intoIPCStream()),
              read.map((i) => fields[i]),
            );
            yield* table.batches(columns.map((column) => read.indexOf(column)));
          }
        }
      } catch (error) {
        throw explained(failure() ?? error);
      } finally {
        reader.free();
      }
    },
  };
}

/** The library takes a Blob, of which it uses only these members. It cannot take an error from one, so that is kept aside. */
async function readerOf(file: InputFile): Promise<{ reader: Reader; failure: () => unknown }> {
  const { ParquetFile } = await loadParquet();
  let failure: unknown;
  const bytesOf = (start: number, end: number): Promise<Uint8Array> =>
    readRange(file, start, end).catch((error) => {
      failure = error;
      return new Uint8Array(end - start);
    });
  const blob = {
    size: file.size,
    slice: (start: number, end: number) => ({ arrayBuffer: async () => (await bytesOf(start, end)).buffer }),
  };
  return { reader: await ParquetFile.fromFile(blob as unknown as Blob), failure: () => failure };
}

async function schemaOf(file: InputFile): Promise<ReturnType<typeof decodeArrow>> {
  const { reader } = await readerOf(file);
  try {
    return decodeArrow(reader.schema().intoIPCStream());
  } finally {
    reader.free();
  }
}

/**
 * Left alone, the library reads Spark's INT96 timestamps as local times in nanoseconds, which wrap around outside the
 * years 1677 to 2262. It follows an Arrow schema in the footer, so it is shown one that asks for microseconds in UTC.
 */
async function withInt96Hint(file: InputFile, footer: Footer): Promise<InputFile> {
  const leaves = footer.metadata.schema.filter(({ type }) => type !== undefined);
  if (!leaves.some(({ type }) => type === 'INT96')) return file;
  const hinted = (field: ArrowField): ArrowField => {
    const { children } = field.type;
    if (children) return { ...field, type: { ...field.type, children: children.map(hinted) } };
    return leaves.shift()?.type === 'INT96' ? { ...field, type: timestamp(TimeUnit.MICROSECOND, 'UTC') } : field;
  };
  const { schema } = await schemaOf(file);
  const message = tableToIPC(
    { schema: { ...schema, fields: (schema.fields as ArrowField[]).map(hinted) }, children: [] } as unknown as Table,
    { format: 'stream' },
  );
  const tail = footerWith(
    footer,
    'ARROW:schema',
    btoa(Array.from(message ?? [], (byte) => String.fromCharCode(byte)).join('')),
  );
  return {
    name: file.name,
    size: footer.start + tail.length,
    async read(position, target) {
      const fromFile = Math.max(0, Math.min(target.length, footer.start - position));
      await file.read(position, target.subarray(0, fromFile));
      if (fromFile < target.length)
        target.set(
          tail.subarray(position + fromFile - footer.start, position + target.length - footer.start),
          fromFile,
        );
    },
  };
}
