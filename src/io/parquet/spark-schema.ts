// Spark keeps its own schema in the footer, for what Parquet cannot say: intervals, metadata, collations and CHAR.

import { parseDataType } from '../../catalyst/parser/index.ts';
import { quoted } from '../../catalyst/suggest.ts';
import { CHAR_TYPE_KEY, charLengthOf } from '../../columnar/char-type.ts';
import { filteredMetadata, mergedMetadata, parseSchemaJson } from '../../columnar/metadata.ts';
import { nameInSchema } from '../../columnar/schema-names.ts';
import { storageOf } from '../../columnar/storage.ts';
import { childFields, withChildFields } from '../../columnar/type-traits.ts';
import { type DataType, type Field, INT, type Metadata, structOf } from '../../columnar/types.ts';

export const SPARK_SCHEMA_KEY = 'org.apache.spark.sql.parquet.row.metadata';
const COLLATIONS_KEY = '__COLLATIONS';

type SparkType = string | NestedType;
type SparkField = { name: string; type: SparkType; metadata?: Metadata };
interface NestedType {
  fields?: SparkField[];
  elementType?: SparkType;
  keyType?: SparkType;
  valueType?: SparkType;
  /** How a user-defined type is stored. */
  sqlType?: SparkType;
}

/** The fields with what Spark's schema adds to them. A schema that does not fit is ignored. */
export function withSparkSchema(fields: readonly Field[], json: string | undefined): readonly Field[] {
  try {
    const root = json === undefined ? undefined : (parseSchemaJson(json) as SparkType);
    return childFields(refined(structOf(fields), root)).map(refusedIfMisread);
  } catch {
    return fields.map(refusedIfMisread);
  }
}

function refined(type: DataType, spark: SparkType | undefined): DataType {
  if (spark === undefined) return type;
  if (typeof spark === 'string') {
    const interval = spark.startsWith('interval ') ? parseDataType(spark) : undefined;
    return interval && storageOf(interval) === storageOf(type) ? interval : type;
  }
  if (spark.sqlType) return refined(type, spark.sqlType);
  const inner = type.kind === 'array' ? [spark.elementType] : [spark.keyType, spark.valueType];
  const named = new Map(spark.fields?.map((field) => [field.name, field]));
  const children = childFields(type).map((child, i) => {
    const field = named.get(child.name);
    const typed = field ? mergedMetadata(marksInType(field.type), field.metadata ?? {}) : {};
    // Arrow's schema has the same values as plain text, unless a later tool has changed them.
    const changed = filteredMetadata(child.metadata, (key) => child.metadata[key] !== typed[key]);
    return { ...child, type: refined(child.type, field?.type ?? inner[i]), metadata: mergedMetadata(typed, changed) };
  });
  return withChildFields(type, children);
}

/** Some versions and settings of Spark spell these in the type, and not in the metadata. */
function marksInType(type: SparkType | undefined): Metadata {
  if (typeof type === 'object') {
    const inner = mergedMetadata(...[type.elementType, type.keyType, type.valueType].map(marksInType));
    return CHAR_TYPE_KEY in inner ? { ...inner, [CHAR_TYPE_KEY]: `array<${inner[CHAR_TYPE_KEY]}>` } : inner;
  }
  const collation = / collate (\S+)$/i.exec(type ?? '');
  if (collation) return { [COLLATIONS_KEY]: JSON.stringify({ '': collation[1] }) };
  return type?.startsWith('char(') ? { [CHAR_TYPE_KEY]: type } : {};
}

/** What in the column would compare otherwise than the plain strings that it would be read as. */
function misreadPart({ type, metadata }: Field, isTop: boolean): string | undefined {
  const collation = metadata[COLLATIONS_KEY]?.match(/(?<=:\s*")[^"]+/g)?.find((name) => !/\bUTF8_BINARY$/i.test(name));
  if (collation) return `strings with the collation ${collation.replace(/^\w+\./, '')}`;
  const isPadded = isTop && type.kind === 'string' && charLengthOf(metadata) !== undefined;
  if (!isPadded && /\bchar\(/i.test(metadata[CHAR_TYPE_KEY] ?? '')) return 'CHAR strings inside it';
  return childFields(type).reduce<string | undefined>((part, child) => part ?? misreadPart(child, false), undefined);
}

function refusedIfMisread(field: Field): Field {
  const part = misreadPart(field, true);
  if (!part) return field;
  const reason = `Column ${quoted(field.name)} has ${part}, which would compare otherwise than in Spark. Select the other columns, or have Spark cast those strings to STRING.`;
  return { ...field, type: { kind: 'unsupported', name: part, error: { condition: 'UNSUPPORTED_DATATYPE', reason } } };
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
