// The SQL type of JavaScript values that come without a schema.
import { ScheeliteError } from '../catalyst/errors.ts';
import { checkedDecimal } from '../catalyst/parser/data-types.ts';
import { MAX_NESTING } from '../catalyst/syntax.ts';
import { digitCount } from '../columnar/decimals.ts';
import type { DataType, Field } from '../columnar/types.ts';
import * as types from '../columnar/types.ts';
import { Decimal } from './decimal.ts';

const SIMPLE: Record<string, DataType> = {
  boolean: types.BOOLEAN,
  bigint: types.BIGINT,
  string: types.STRING,
  Date: types.TIMESTAMP,
  Uint8Array: types.BINARY,
};

/** By tag rather than `instanceof`, so that values from another realm count too. */
export function kindOf(value: unknown): string {
  if (typeof value !== 'object') return typeof value;
  return value instanceof Decimal ? 'Decimal' : Object.prototype.toString.call(value).slice(8, -1);
}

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
      const most = (measure: (value: Decimal) => number): number =>
        (present as Decimal[]).reduce((found, value) => Math.max(found, measure(value)), 0);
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
      return types.mapOf(key, value);
    }
    case 'Object':
      return types.structOf(inferFields(present as object[], `${path}.`, depth + 1));
    default:
      if (Object.hasOwn(SIMPLE, kinds[0])) return SIMPLE[kinds[0]];
      throw cannotInfer(`holds a ${kinds[0]}, which has no SQL type.`);
  }
}

export function inferFields(objects: readonly object[], prefix: string, depth = 0): Field[] {
  const valuesByName = new Map<string, unknown[]>();
  for (const object of objects) {
    for (const [name, value] of Object.entries(object)) {
      if (!valuesByName.get(name)?.push(value)) valuesByName.set(name, [value]);
    }
  }
  return [...valuesByName].map(([name, values]) => types.field(name, inferType(values, prefix + name, depth)));
}
