// Spark's JSON form of a schema, to ours and back.
import { ScheeliteError } from '../../src/catalyst/errors.ts';
import { parseDataType } from '../../src/catalyst/parser/index.ts';
import { parseSchemaJson, stringifySchemaJson } from '../../src/columnar/metadata.ts';
import { arrayOf, type DataType, type Field, field, type Metadata, mapOf, structOf } from '../../src/columnar/types.ts';
import { sparkSchemaOf } from '../../src/io/parquet/spark-schema.ts';

interface SparkStruct {
  readonly type: 'struct';
  readonly fields: readonly { name: string; type: SparkType; nullable: boolean; metadata: Metadata }[];
}

type SparkType =
  | string
  | SparkStruct
  | { type: 'array'; elementType: SparkType; containsNull: boolean }
  | { type: 'map'; keyType: SparkType; valueType: SparkType; valueContainsNull: boolean }
  | { type: 'udt' };

const unsupported = (name: string): DataType => ({ kind: 'unsupported', name });

export const fieldsFromSpark = (json: string): Field[] => fieldsOf(parseSchemaJson(json) as SparkStruct);

function fieldsOf({ fields }: SparkStruct): Field[] {
  return fields.map(({ name, type, nullable, metadata }) =>
    field(
      name,
      '__COLLATIONS' in metadata ? unsupported('string with a collation') : typeFromSpark(type),
      nullable,
      metadata,
    ),
  );
}

function typeFromSpark(type: SparkType): DataType {
  if (typeof type === 'string') return namedType(type);
  switch (type.type) {
    case 'struct':
      return structOf(fieldsOf(type));
    case 'array':
      return arrayOf(typeFromSpark(type.elementType), type.containsNull);
    case 'map':
      return mapOf(typeFromSpark(type.keyType), typeFromSpark(type.valueType), type.valueContainsNull);
    default:
      return unsupported('a user-defined type');
  }
}

function namedType(name: string): DataType {
  // Only under spark.sql.preserveCharVarcharTypeInfo, where CHAR compares by other rules than the mark in metadata does.
  if (name.startsWith('char(')) return unsupported(name);
  try {
    return parseDataType(name);
  } catch (error) {
    if (error instanceof ScheeliteError) return unsupported(name);
    throw error;
  }
}

export const fieldsToSpark = (fields: readonly Field[]): string => stringifySchemaJson(sparkSchemaOf(structOf(fields)));
