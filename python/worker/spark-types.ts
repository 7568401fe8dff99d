// Spark's JSON form of a schema, to ours and back. Metadata values travel through a query as JSON text.
import { ScheeliteError } from '../../src/catalyst/errors.ts';
import { parseDataType } from '../../src/catalyst/parser/index.ts';
import { arrayOf, type DataType, type Field, field, mapOf, structOf } from '../../src/columnar/types.ts';
import { sparkSchemaOf } from '../../src/io/parquet/spark-schema.ts';

export interface SparkStruct {
  readonly type: 'struct';
  readonly fields: readonly { name: string; type: SparkType; nullable: boolean; metadata: Record<string, unknown> }[];
}

type SparkType =
  | string
  | SparkStruct
  | { type: 'array'; elementType: SparkType; containsNull: boolean }
  | { type: 'map'; keyType: SparkType; valueType: SparkType; valueContainsNull: boolean }
  | { type: 'udt' };

const unsupported = (name: string): DataType => ({ kind: 'unsupported', name });

const mapValues = <From, To>(record: Record<string, From>, convert: (value: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value)]));

export function fieldsFromSpark({ fields }: SparkStruct): Field[] {
  return fields.map(({ name, type, nullable, metadata }) =>
    field(
      name,
      '__COLLATIONS' in metadata ? unsupported('string with a collation') : typeFromSpark(type),
      nullable,
      mapValues(metadata, (value) => JSON.stringify(value)),
    ),
  );
}

function typeFromSpark(type: SparkType): DataType {
  if (typeof type === 'string') return namedType(type);
  switch (type.type) {
    case 'struct':
      return structOf(fieldsFromSpark(type));
    case 'array':
      return arrayOf(typeFromSpark(type.elementType), type.containsNull);
    case 'map':
      return mapOf(typeFromSpark(type.keyType), typeFromSpark(type.valueType), type.valueContainsNull);
    case 'udt':
      return unsupported('a user-defined type');
  }
}

function namedType(name: string): DataType {
  try {
    return parseDataType(name);
  } catch (error) {
    if (error instanceof ScheeliteError) return unsupported(name);
    throw error;
  }
}

export function fieldsToSpark(fields: readonly Field[]): unknown {
  return JSON.parse(JSON.stringify(sparkSchemaOf(structOf(fields))), (key, value) =>
    key === 'metadata' ? mapValues<string, unknown>(value, (text) => JSON.parse(text)) : value,
  );
}
