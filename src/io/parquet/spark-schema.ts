// Parquet has no interval types. Spark stores them as integers, and says what they are in its own schema in the footer.

import { parseDataType } from '../../catalyst/parser/index.ts';
import { nameInSchema } from '../../columnar/schema-names.ts';
import { storageOf } from '../../columnar/storage.ts';
import { childFields, withChildFields } from '../../columnar/type-traits.ts';
import { type DataType, type Field, INT, structOf } from '../../columnar/types.ts';

export const SPARK_SCHEMA_KEY = 'org.apache.spark.sql.parquet.row.metadata';

type SparkType =
  string | { type: string; fields?: SparkField[]; elementType?: SparkType; keyType?: SparkType; valueType?: SparkType };
type SparkField = { name: string; type: SparkType; metadata?: Record<string, unknown> };

/** The fields with the intervals and the metadata that Spark's schema gives them. A schema that does not fit is ignored. */
export function withSparkSchema(fields: readonly Field[], json: string | undefined): readonly Field[] {
  try {
    return json === undefined ? fields : childFields(refined(structOf(fields), JSON.parse(json)));
  } catch {
    return fields;
  }
}

function refined(type: DataType, spark: SparkType | undefined): DataType {
  if (typeof spark !== 'object') {
    const interval = spark?.startsWith('interval ') ? parseDataType(spark) : undefined;
    return interval && storageOf(interval) === storageOf(type) ? interval : type;
  }
  const inner = type.kind === 'array' ? [spark.elementType] : [spark.keyType, spark.valueType];
  const named = new Map(spark.fields?.map((field) => [field.name, field]));
  const children = childFields(type).map((child, i) => {
    const field = named.get(child.name);
    const entries = Object.entries(field?.metadata ?? {}).map(([key, value]) => [
      key,
      typeof value === 'string' ? value : JSON.stringify(value),
    ]);
    return {
      ...child,
      type: refined(child.type, field?.type ?? inner[i]),
      metadata: { ...Object.fromEntries(entries), ...child.metadata },
    };
  });
  return withChildFields(type, children);
}

export function sparkSchemaOf(type: DataType): unknown {
  switch (type.kind) {
    case 'array':
      return { type: 'array', elementType: sparkSchemaOf(type.element), containsNull: type.containsNull };
    case 'map':
      return {
        type: 'map',
        keyType: sparkSchemaOf(type.key),
        valueType: sparkSchemaOf(type.value),
        valueContainsNull: type.valueContainsNull,
      };
    case 'struct':
      return { type: 'struct', fields: type.fields.map((field) => ({ ...field, type: sparkSchemaOf(field.type) })) };
    default:
      return nameInSchema(type);
  }
}

/** A day-time interval can stay: it is stored as Spark stores it, and Arrow's readers get a duration back. */
export function withMonthsAsIntegers(type: DataType): DataType {
  if (type.kind === 'year_month') return INT;
  return withChildFields(
    type,
    childFields(type).map((child) => ({ ...child, type: withMonthsAsIntegers(child.type) })),
  );
}
