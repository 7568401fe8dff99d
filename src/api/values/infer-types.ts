// The SQL type of JavaScript values that come without a schema.

import { ScheeliteError } from '../../catalyst/errors.ts';
import { checkedDecimal } from '../../catalyst/parser/data-types.ts';
import { MAX_NESTING } from '../../catalyst/syntax.ts';
import { digitCount } from '../../columnar/decimals.ts';
import { isOrderable } from '../../columnar/type-traits.ts';
import type { DataType, Field } from '../../columnar/types.ts';
import * as types from '../../columnar/types.ts';
import { described, kindOf } from '../arguments.ts';
import { Decimal } from './decimal.ts';

const SIMPLE: Record<string, DataType> = {
  boolean: types.BOOLEAN,
  bigint: types.BIGINT,
  string: types.STRING,
  Date: types.TIMESTAMP,
  Uint8Array: types.BINARY,
};

/** Typed arrays that are already a column. */
export const SAME_LAYOUT: Readonly<Record<string, DataType | undefined>> = {
  Int8Array: types.TINYINT,
  Int16Array: types.SMALLINT,
  Int32Array: types.INT,
  BigInt64Array: types.BIGINT,
  Float32Array: types.FLOAT,
  Float64Array: types.DOUBLE,
};
/** Types whose values come back from `collect` as the same kind of JavaScript value. */
const WIDENED: typeof SAME_LAYOUT = {
  Uint8Array: types.SMALLINT,
  Uint8ClampedArray: types.SMALLINT,
  Uint16Array: types.INT,
  Uint32Array: types.DOUBLE,
  BigUint64Array: types.BIGINT,
};

/** The type of the elements of a kind of typed array. */
export const elementTypeOf = (kind: string): DataType | undefined => SAME_LAYOUT[kind] ?? WIDENED[kind];

export const isMissing = (value: unknown): value is null | undefined => value === null || value === undefined;

/** Whole numbers that all fit in 32 bits are int, and other numbers double. `path` names the values in an error. */
export function inferType(values: readonly unknown[], path: string, depth = 0): DataType {
  const cannotInfer = (reason: string): Error => new ScheeliteError('CANNOT_INFER_TYPE', `${path} ${reason}`);
  if (depth > MAX_NESTING)
    throw new ScheeliteError('NESTING_TOO_DEEP', 'A value is nested too deeply, or holds itself.');
  const present = values.filter((value) => !isMissing(value));
  const kinds = [...new Set(present.map(kindOf))];
  if (kinds.length > 1)
    throw cannotInfer(`holds both ${kinds.join(' and ')} values. Make them one kind, or pass a schema.`);
  switch (kinds[0]) {
    case undefined:
      return types.VOID;
    case 'number':
      return present.every((value) => Object.is(value, (value as number) | 0)) ? types.INT : types.DOUBLE;
    case 'Decimal': {
      // Other libraries' decimals have the same tag, and print as ours do.
      const decimals = present.map((value) => (value instanceof Decimal ? value : Decimal.from(String(value))));
      const most = (measure: (value: Decimal) => number): number =>
        decimals.reduce((found, value) => Math.max(found, measure(value)), 0);
      const scale = most((value) => value.scale);
      return checkedDecimal(most((value) => digitCount(value.unscaled) - value.scale) + scale, scale);
    }
    case 'Array':
      return types.arrayOf(inferType(present.flat(), `${path}[]`, depth + 1));
    case 'Map': {
      const entries = (present as Map<unknown, unknown>[]).flatMap((map) => [...map]);
      const [key, value] = [0, 1].map((side) =>
        inferType(
          entries.map((entry) => entry[side]),
          `${path}'s ${side ? 'values' : 'keys'}`,
          depth + 1,
        ),
      );
      if (!isOrderable(key)) throw cannotInfer('has a map in a key, which SQL does not allow.');
      return types.mapOf(key, value);
    }
    case 'Object':
      return types.structOf(inferFields(present as object[], `${path}.`, depth + 1));
    case 'Column':
      throw cannotInfer('holds a Column. Combine columns with array(), map() or struct(), and name one with alias().');
    default: {
      if (Object.hasOwn(SIMPLE, kinds[0])) return SIMPLE[kinds[0]];
      const element = elementTypeOf(kinds[0]);
      if (element) return types.arrayOf(element, false);
      throw cannotInfer(`holds ${described(present[0])}, which has no SQL type.`);
    }
  }
}

export function inferFields(objects: readonly object[], prefix: string, depth = 0): Field[] {
  const valuesByName = new Map<string, unknown[]>();
  for (const object of objects) {
    for (const [name, value] of Object.entries(object)) {
      const values = valuesByName.get(name);
      if (values) values.push(value);
      else valuesByName.set(name, [value]);
    }
  }
  return [...valuesByName].map(([name, values]) => types.field(name, inferType(values, prefix + name, depth)));
}
