// A Delta table's columns, and what they are called in its files.
import { parseDataType } from '../../catalyst/parser/index.ts';
import { filteredMetadata } from '../../columnar/metadata.ts';
import { childFields, withChildFields } from '../../columnar/type-traits.ts';
import { arrayOf, type DataType, type Field, field, mapOf, structOf } from '../../columnar/types.ts';
import { type DeltaFolder, unreadable } from '../input-file.ts';
import { withSparkSchema } from '../parquet/spark-schema.ts';
import type { Snapshot } from './snapshot.ts';

type JsonType =
  | string
  | { type: 'struct'; fields: { name: string; type: JsonType }[] }
  | { type: 'array'; elementType: JsonType }
  | { type: 'map'; keyType: JsonType; valueType: JsonType }
  | { type: 'udt'; sqlType: JsonType };

export interface DeltaSchema {
  readonly fields: readonly Field[];
  /** What a field is found by in a file: its own name, a name that outlasts renaming, or a Parquet field id. */
  readonly mapping: 'none' | 'name' | 'id';
  /** For every field of the table, nested ones too. Partition values go by the name, even where files go by the id. */
  physical(field: Field): { readonly name: string; readonly id: number };
}

export function schemaOf(folder: DeltaFolder, { protocol, metadata }: Snapshot): DeltaSchema {
  const mode = metadata.configuration?.['delta.columnMapping.mode']?.toLowerCase() ?? 'none';
  if (mode !== 'none' && mode !== 'name' && mode !== 'id')
    throw unreadable(folder, `this Delta table has the column mapping mode ${mode}, which is not supported`);
  const mapping = protocol.minReaderVersion < 2 ? 'none' : mode;
  const physicals = new Map<Field, { name: string; id: number }>();
  const withoutDeltaMarks = (type: DataType): DataType =>
    withChildFields(
      type,
      childFields(type).map(({ name, type: inner, metadata: marks }) => {
        const kept = filteredMetadata(marks, (key) => !/^delta\.(columnMapping\.|typeChanges$)/.test(key));
        const child = field(name, withoutDeltaMarks(inner), true, kept);
        const physicalName = mapping === 'none' ? name : (marks['delta.columnMapping.physicalName'] ?? name);
        physicals.set(child, { name: physicalName, id: Number(marks['delta.columnMapping.id']) });
        return child;
      }),
    );
  try {
    const root = typeOf(JSON.parse(metadata.schemaString));
    if (root.kind !== 'struct') throw new Error('it is no struct');
    const fields = childFields(withoutDeltaMarks(structOf(withSparkSchema(root.fields, metadata.schemaString))));
    return { fields, mapping, physical: (wanted) => physicals.get(wanted) as { name: string; id: number } };
  } catch (cause) {
    throw unreadable(folder, 'the schema in its Delta log is corrupt', cause);
  }
}

/** Everything is nullable, as Spark reads it: an older file may lack a field. */
function typeOf(json: JsonType): DataType {
  if (typeof json === 'string') return simpleType(json);
  switch (json.type) {
    case 'struct':
      return structOf(json.fields.map(({ name, type }) => field(name.toString(), typeOf(type))));
    case 'array':
      return arrayOf(typeOf(json.elementType));
    case 'map':
      return mapOf(typeOf(json.keyType), typeOf(json.valueType));
    default:
      return typeOf(json.sqlType);
  }
}

function simpleType(name: string): DataType {
  try {
    return parseDataType(name === 'null' ? 'void' : name);
  } catch {
    return { kind: 'unsupported', name };
  }
}
