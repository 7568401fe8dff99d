import { type DataType, type DecimalType, type Field, field, type IntervalType, type TypeKind } from './types.ts';

const isOneOf =
  (...kinds: TypeKind[]) =>
  (type: DataType): boolean =>
    kinds.includes(type.kind);

export const isIntegral = isOneOf('tinyint', 'smallint', 'int', 'bigint');
export const isFloating = isOneOf('float', 'double');
export const isNumeric = isOneOf('tinyint', 'smallint', 'int', 'bigint', 'float', 'double', 'decimal');
export const isDatetime = isOneOf('date', 'timestamp', 'timestamp_ntz');
export const isNested = isOneOf('array', 'map', 'struct');
export const isAtomic = (type: DataType): boolean => !isNested(type) && type.kind !== 'void';
export const isDecimal = (type: DataType): type is DecimalType => type.kind === 'decimal';
export const isInterval = (type: DataType): type is IntervalType =>
  type.kind === 'year_month' || type.kind === 'day_time';

/** What a nested type holds, in the order of its vector's children. */
export function childFields(type: DataType): readonly Field[] {
  if (type.kind === 'array') return [field('element', type.element, type.containsNull)];
  if (type.kind === 'map') return [field('key', type.key, false), field('value', type.value, type.valueContainsNull)];
  return type.kind === 'struct' ? type.fields : [];
}

/** The same kind of nested type around other children. */
export function withChildFields(type: DataType, fields: readonly Field[]): DataType {
  const [first, second] = fields;
  if (type.kind === 'array') return { kind: 'array', element: first.type, containsNull: first.nullable };
  if (type.kind === 'map')
    return { kind: 'map', key: first.type, value: second.type, valueContainsNull: second.nullable };
  return type.kind === 'struct' ? { kind: 'struct', fields } : type;
}

export function containsType(type: DataType, matches: (type: DataType) => boolean): boolean {
  return matches(type) || childFields(type).some((child) => containsType(child.type, matches));
}

export const isOrderable = (type: DataType): boolean => !containsType(type, ({ kind }) => kind === 'map');

/** Equal but for nullability and metadata. Field names match in any case, unless `names` says otherwise. */
export function sameType(a: DataType, b: DataType, names: 'any case' | 'ignored' = 'any case'): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  if (isDecimal(a) && isDecimal(b)) return a.precision === b.precision && a.scale === b.scale;
  if (isInterval(a) && isInterval(b)) return a.from === b.from && a.to === b.to;
  const [left, right] = [childFields(a), childFields(b)];
  return (
    left.length === right.length &&
    left.every(
      ({ name, type }, i) =>
        (names === 'ignored' || name.toLowerCase() === right[i].name.toLowerCase()) &&
        sameType(type, right[i].type, names),
    )
  );
}

/** The type as Spark's `catalogString` spells it. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'year_month':
    case 'day_time':
      return type.from === type.to ? `interval ${type.from}` : `interval ${type.from} to ${type.to}`;
    case 'array':
      return `array<${typeName(type.element)}>`;
    case 'map':
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    case 'struct':
      return `struct<${type.fields.map((child) => `${child.name}:${typeName(child.type)}`).join(',')}>`;
    case 'unsupported':
      return `unsupported(${type.name})`;
    default:
      return type.kind;
  }
}

const typeKeys = new WeakMap<DataType, string>();

/** A text that is equal for two types just when they are the same, names and nullability included. */
export function typeKey(type: DataType): string {
  if (!isNested(type)) return typeName(type);
  const childKey = (child: Field): string =>
    `${JSON.stringify(child.name)}${child.nullable ? '?' : ':'}${typeKey(child.type)}`;
  const key = typeKeys.get(type) ?? `${type.kind}<${childFields(type).map(childKey)}>`;
  typeKeys.set(type, key);
  return key;
}

export const isTemporal = (type: DataType): boolean => isDatetime(type) || isInterval(type);

/** Of an integer type. */
export function bitsOf({ kind }: DataType): number {
  return kind === 'tinyint' ? 8 : kind === 'smallint' ? 16 : kind === 'int' ? 32 : 64;
}

export function nullableThroughout(type: DataType): DataType {
  return withChildFields(
    type,
    childFields(type).map((child) => ({ ...child, type: nullableThroughout(child.type), nullable: true })),
  );
}
