// From the engine's values to everyday JavaScript ones.
import { ScheeliteError } from '../catalyst/errors.ts';
import { uniqueNames } from '../columnar/names.ts';
import { readerOf } from '../columnar/reader.ts';
import type { DataType, Field, Schema } from '../columnar/types.ts';
import { withReplacements } from '../columnar/utf8.ts';
import type { MapValue, Value } from '../columnar/values.ts';
import type { Batch } from '../columnar/vector.ts';
import { keyOf } from '../interpreter/ordering.ts';
import { Decimal } from './decimal.ts';

export interface ValueOptions {
  /** How timestamps come back: as a `Date` (the default), or as a bigint of microseconds since 1970. */
  readonly timestamps?: 'date' | 'microseconds';
}

type Convert = (value: Value) => unknown;

export function converterOf(type: DataType, options: ValueOptions = {}): Convert {
  const convert = contentConverter(type, options);
  return convert ? (value) => (value === null ? null : convert(value)) : (value) => value;
}

function contentConverter(type: DataType, options: ValueOptions): Convert | undefined {
  switch (type.kind) {
    case 'string':
      return (value) => withReplacements(value as string);
    case 'binary':
      return (value) => (value as Uint8Array).slice();
    case 'decimal':
      return (value) => new Decimal(value as bigint, type.scale);
    case 'date':
      return (value) => dateOf((value as number) * 86_400_000);
    case 'timestamp':
    case 'timestamp_ntz':
      if (options.timestamps === 'microseconds') return undefined;
      return (value) => dateOf(Number(((value as bigint) - ((value as bigint) < 0n ? 999n : 0n)) / 1000n));
    case 'array': {
      const element = converterOf(type.element, options);
      return (value) => (value as Value[]).map(element);
    }
    case 'map':
      return mapConverter(converterOf(type.key, options), converterOf(type.value, options));
    case 'struct':
      return objectConverter(type.fields, options);
    default:
      return undefined;
  }
}

function dateOf(milliseconds: number): Date {
  const date = new Date(milliseconds);
  if (!Number.isNaN(date.getTime())) return date;
  throw new ScheeliteError(
    'DATETIME_OVERFLOW',
    'A value lies outside the range of a JavaScript Date. Cast it to a string.',
  );
}

function mapConverter(key: Convert, value: Convert): Convert {
  return (map) => {
    const { keys, values } = map as MapValue;
    const result = new Map<unknown, unknown>();
    // A file or a cast can repeat a key. The first counts, as in a lookup.
    const seen = new Set<unknown>();
    for (let i = 0; i < keys.length; i++) {
      if (seen.size < seen.add(keyOf(keys[i])).size) result.set(key(keys[i]), value(values[i]));
    }
    return result;
  };
}

function objectConverter(fields: readonly Field[], options: ValueOptions): (values: Value) => Record<string, unknown> {
  const names = uniqueNames(fields.map(({ name }) => name));
  const converters = fields.map(({ type }) => converterOf(type, options));
  // Copying this gives each object its own properties, so that assigning to `__proto__` is ordinary too.
  const blank = Object.fromEntries(names.map((name): [string, unknown] => [name, null]));
  return (values) => {
    const object = { ...blank };
    for (let i = 0; i < names.length; i++) object[names[i]] = converters[i]((values as Value[])[i]);
    return object;
  };
}

export function rowsOf(
  { fields }: Schema,
  { numRows, columns }: Batch,
  options: ValueOptions = {},
): Record<string, unknown>[] {
  const readers = columns.map(readerOf);
  const convert = objectConverter(fields, options);
  return Array.from({ length: numRows }, (_, row) => convert(readers.map((read) => read(row))));
}
