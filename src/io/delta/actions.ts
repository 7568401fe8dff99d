// The actions of a Delta log that matter to a reader, from JSON or from a checkpoint in Parquet.
import { valuesOf } from '../../columnar/reader.ts';
import { childFields } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import { decodeUtf8 } from '../../columnar/utf8.ts';
import type { MapValue, Value } from '../../columnar/values.ts';
import { explainedFor } from '../format-guess.ts';
import { type InputFile, readRange, unreadable } from '../input-file.ts';
import { openParquet } from '../parquet/read-parquet.ts';

export interface DeletionVector {
  /** In a file of the table, inline, or at an absolute path. */
  readonly storageType: string;
  readonly pathOrInlineDv: string;
  readonly offset?: number | null;
  readonly sizeInBytes: number;
  readonly cardinality: number;
}

export interface FileAction {
  readonly path: string;
  readonly partitionValues?: Readonly<Record<string, string | null>> | null;
  readonly deletionVector?: DeletionVector | null;
  readonly stats?: string | null;
  readonly stats_parsed?: { readonly numRecords?: number | null } | null;
}

export interface TableMetadata {
  readonly schemaString: string;
  readonly format?: { readonly provider?: string } | null;
  readonly partitionColumns?: readonly string[] | null;
  readonly configuration?: Readonly<Record<string, string | null>> | null;
}

export interface Protocol {
  readonly minReaderVersion: number;
  readonly readerFeatures?: readonly string[] | null;
}

export interface Action {
  readonly add?: FileAction | null;
  readonly remove?: FileAction | null;
  readonly metaData?: TableMetadata | null;
  readonly protocol?: Protocol | null;
  readonly sidecar?: { readonly path: string } | null;
}

/** A checkpoint's `remove` only tells VACUUM what to clear away. */
const CHECKPOINT_COLUMNS = ['add', 'metaData', 'protocol', 'sidecar'];

export async function actionsIn(file: InputFile): Promise<Action[]> {
  const actions = await (file.name.endsWith('.json') ? jsonActions : parquetActions)(file).catch(explainedFor(file));
  if (!actions.every(isSound)) throw unreadable(file, 'an action of this Delta log is corrupt');
  return actions;
}

function isSound(action: Action | null): boolean {
  if (typeof action !== 'object' || action === null) return false;
  const { add, remove, sidecar, metaData, protocol } = action;
  const vector = add?.deletionVector;
  return (
    [add, remove, sidecar].every((file) => !file || typeof file.path === 'string') &&
    (!vector || (typeof vector.pathOrInlineDv === 'string' && Number.isInteger(vector.sizeInBytes))) &&
    Array.isArray(metaData?.partitionColumns ?? []) &&
    (!protocol || (Number.isInteger(protocol.minReaderVersion) && Array.isArray(protocol.readerFeatures ?? [])))
  );
}

async function jsonActions(file: InputFile): Promise<Action[]> {
  const bytes = await readRange(file, 0, file.size);
  const actions: Action[] = [];
  // Line by line, since the whole may be longer than a string can be.
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const end = bytes.indexOf(10, start) + 1 || bytes.length;
    const text = decodeUtf8(bytes.subarray(start, end)).trim();
    try {
      if (text) actions.push(JSON.parse(text));
    } catch (cause) {
      throw unreadable(file, `line ${line} of this Delta log is cut short or corrupt`, cause);
    }
    start = end;
  }
  return actions;
}

async function parquetActions(file: InputFile): Promise<Action[]> {
  const table = await openParquet(file);
  const { schema } = table;
  const columns = schema.fields.flatMap(({ name }, i) => (CHECKPOINT_COLUMNS.includes(name) ? i : []));
  const unsupported = columns.map((i) => schema.fields[i]).find(({ type }) => type.kind === 'unsupported');
  if (unsupported) throw unreadable(file, `the ${unsupported.name} actions of this checkpoint have an unknown type`);
  const actions: Action[] = [];
  for await (const batch of table.scan({ columns, bounds: [] })) {
    for (const [i, vector] of batch.columns.entries()) {
      const { name, type } = schema.fields[columns[i]];
      for (const value of valuesOf(vector)) if (value !== null) actions.push({ [name]: asJson(value, type) });
    }
  }
  return actions;
}

function asJson(value: Value, type: DataType): unknown {
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint' ? Number(value) : value;
  if (value instanceof Uint8Array) return decodeUtf8(value);
  const inner = childFields(type);
  if (type.kind === 'array') return (value as Value[]).map((element) => asJson(element, type.element));
  if (type.kind === 'struct')
    return Object.fromEntries(inner.map((field, i) => [field.name, asJson((value as Value[])[i], field.type)]));
  const { keys, values } = value as MapValue;
  return Object.fromEntries(keys.map((key, i) => [asJson(key, inner[0].type), asJson(values[i], inner[1].type)]));
}
