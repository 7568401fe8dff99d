// A Delta Lake table, read by its log. A data file is opened only when a scan comes to it.
import type { SqlOptions } from '../../catalyst/options.ts';
import { quoted } from '../../catalyst/suggest.ts';
import { charLengthOf } from '../../columnar/char-type.ts';
import { isNested, typeName } from '../../columnar/type-traits.ts';
import type { Field } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { textReaderOf } from '../../engine/value-text.ts';
import { explainedFor } from '../format-guess.ts';
import { type DeltaFolder, type TableFile, unreadable } from '../input-file.ts';
import { paddedTo } from '../parquet/char-columns.ts';
import { openParquet } from '../parquet/read-parquet.ts';
import { type Constants, isRuledOut, scanPart, withoutTestsOf } from '../parts/part-scan.ts';
import type { FileAction } from './actions.ts';
import { withoutDeleted } from './deletion-vectors.ts';
import { matchingOf } from './matching.ts';
import { type DeltaSchema, schemaOf } from './schema.ts';
import { checkIsLocal, type Snapshot, snapshotOf } from './snapshot.ts';

export async function openDelta(folder: DeltaFolder, options: SqlOptions): Promise<TableFile> {
  const snapshot = await snapshotOf(folder);
  const schema = schemaOf(folder, snapshot);
  const { fields } = schema;
  const files = selectedFiles(folder, snapshot);
  const partitionValuesOf = partitionReader(folder, snapshot, schema, options);
  const rows = files.reduce((sum, file) => sum + file.rows - (file.deletionVector?.cardinality ?? 0), 0);
  const widths = fields.map(({ type, metadata }) => (type.kind === 'string' ? charLengthOf(metadata) : undefined));
  return {
    schema: { fields },
    statistics: Number.isNaN(rows) ? undefined : () => ({ rows, columns: () => ({}) }),
    async *scan(given) {
      // A CHAR(n) value is compared once it is padded.
      const request = withoutTestsOf(given, (column) => widths[column] !== undefined);
      for (const action of files) {
        const constants = partitionValuesOf(action);
        if (isRuledOut(request, constants)) continue;
        const file = await folder.file(checkIsLocal(folder, action.path));
        const whole = await openParquet(file, options).catch(explainedFor(file));
        const part = action.deletionVector ? withoutDeleted(whole, file, action.deletionVector, folder) : whole;
        for await (const batch of scanPart(
          part,
          fields,
          constants,
          matchingOf(file, whole, schema, options),
          request,
        )) {
          const columns = batch.columns.map((vector, i) => {
            const width = widths[request.columns[i]];
            return width === undefined ? vector : paddedTo(width, vector);
          });
          yield { ...batch, columns };
        }
      }
    },
  };
}

/** A glob or a partition's folder gives those of the table's files that it reaches, if their places mean anything. */
function selectedFiles(folder: DeltaFolder, { files, metadata }: Snapshot): Snapshot['files'] {
  const { selects } = folder;
  const selected = selects ? files.filter(({ path }) => selects(path)) : files;
  if (selected.length === files.length) return files;
  const depth = metadata.partitionColumns?.length ?? 0;
  const isInItsPartition = ({ path }: FileAction): boolean => {
    const folders = path.split('/').slice(0, -1);
    return folders.length === depth && folders.every((name) => name.includes('='));
  };
  if (selected.length > 0 && files.every(isInItsPartition)) return selected;
  const reason =
    selected.length === 0
      ? 'none of the files that were named is part of this Delta table now'
      : 'only some files of this Delta table were named, and its rows do not lie in folders by partition';
  throw unreadable(folder, `${reason}. Read the whole table, and choose rows with WHERE`);
}

/** The log has each file's partition values as text. Its folder's name means nothing. */
function partitionReader(
  folder: DeltaFolder,
  { metadata }: Snapshot,
  schema: DeltaSchema,
  options: SqlOptions,
): (file: FileAction) => Constants {
  const readers = new Map<number, (file: FileAction) => Value>();
  for (const name of metadata.partitionColumns ?? []) {
    const column = schema.fields.findIndex((field) => field.name.toLowerCase() === String(name).toLowerCase());
    const field: Field | undefined = schema.fields[column];
    if (!field || isNested(field.type))
      throw unreadable(
        folder,
        `its Delta log partitions it by ${quoted(String(name))}, which is no plain column of it`,
      );
    if (field.type.kind === 'unsupported') continue;
    const [key, read] = [schema.physical(field).name.toLowerCase(), textReaderOf(field.type, options)];
    readers.set(column, ({ partitionValues }) => {
      const text = Object.entries(partitionValues ?? {}).find(([other]) => other.toLowerCase() === key)?.[1] ?? '';
      const value = text === '' ? null : read(String(text));
      if (value !== null || text === '') return value;
      throw unreadable(
        folder,
        `its Delta log gives ${quoted(field.name)} the value '${text}', which is no ${typeName(field.type)}`,
      );
    });
  }
  return (file) => (column) => readers.get(column)?.(file);
}
