// From the engine's values to everyday JavaScript ones.

import { ScheeliteError } from '../../catalyst/errors.ts';
import { uniqueNames } from '../../columnar/names.ts';
import { readerOf } from '../../columnar/reader.ts';
import type { DataType, Field, Schema } from '../../columnar/types.ts';
import { withReplacements } from '../../columnar/utf8.ts';
import type { MapValue, Value } from '../../columnar/values.ts';
import type { Batch } from '../../columnar/vector.ts';
import { keyOf } from '../../interpreter/ordering.ts';
import { checkOptions, described, invalidArgument } from '../arguments.ts';
import { Decimal } from './decimal.ts';

export interface ValueOptions {
  /** How timestamps come back: as a `Date` (the default), or as a bigint of microseconds since 1970. */
  readonly timestamps?: 'date' | 'microseconds';
}

/** `others` are the options that the method has besides. */
export function checkValueOptions(method: string, options: ValueOptions, others: readonly string[] = []): void {
  checkOptions(method, options, [...others, 'timestamps']);
  const { timestamps = 'date' } = options;
  if (timestamps !== 'date' && timestamps !== 'microseconds')
    throw invalidArgument(`timestamps is 'date' or 'microseconds', not ${described(timestamps)}.`);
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
    case 'struct': {
      const fields = type.fields.map(({ type }, i) => {
        const convert = converterOf(type, options);
        return (struct: Value) => convert((struct as Value[])[i]);
      });
      return objectMaker(type.fields, fields);
    }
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
    let objectKeys: Set<unknown> | undefined;
    // A file or a cast can repeat a key. The first counts, as in a lookup.
    for (let i = 0; i < keys.length; i++) {
      const converted = key(keys[i]);
      if (typeof converted === 'object') {
        objectKeys ??= new Set();
        if (objectKeys.size === objectKeys.add(keyOf(keys[i])).size) continue;
      } else if (result.has(converted)) continue;
      result.set(converted, value(values[i]));
    }
    return result;
  };
}

/** The properties that stand for the fields: a second `a` is `a_2`. */
export const propertyNames = (fields: readonly Field[]): string[] => uniqueNames(fields.map(({ name }) => name));

function objectMaker<From>(
  fields: readonly Field[],
  getters: readonly ((from: From) => unknown)[],
): (from: From) => Record<string, unknown> {
  const names = propertyNames(fields);
  // Copying this gives each object its own properties, so that assigning to `__proto__` is ordinary too.
  const blank = Object.fromEntries(names.map((name): [string, unknown] => [name, null]));
  return (from) => {
    const object = { ...blank };
    for (let i = 0; i < names.length; i++) object[names[i]] = getters[i](from);
    return object;
  };
}

export function appendRows(rows: unknown[], { fields }: Schema, batch: Batch, options: ValueOptions): void {
  const getters = fields.map(({ type }, i) => {
    const [read, convert] = [readerOf(batch.columns[i]), contentConverter(type, options)];
    if (!convert) return read;
    return (row: number) => {
      const value = read(row);
      return value === null ? null : convert(value);
    };
  });
  const rowAt = objectMaker(fields, getters);
  for (let row = 0; row < batch.numRows; row++) rows.push(rowAt(row));
}
