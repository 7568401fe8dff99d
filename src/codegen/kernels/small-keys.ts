// Group keys that are small enough to index an array, or to be packed whole into a tag.
import { isWide } from '../../columnar/storage.ts';
import { isFloating } from '../../columnar/type-traits.ts';
import { INT } from '../../columnar/types.ts';
import { and, andThen, type Code, choose, FALSE, js, not, or } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { areNumbers, storedWords } from '../values/exact.ts';
import { ScalarCode, TextCode, type ValueCode } from '../values/value-code.ts';

const PACKED_BITS = 30;

/** Stands in for the key where only small values count. A stored wide integer becomes an int, negative unless it is small. */
export function forSmallKeys(code: FunctionBuilder, key: ScalarCode): ScalarCode {
  const [low, ...higher] = storedWords(key) ?? [];
  if (!low) return key;
  const upper = higher.reduce((a, b) => js`${a} | ${b}`);
  return new ScalarCode(INT, code.const('smallKey', js`${upper} === 0 ? ${low} : -1`), { isNull: key.isNull });
}

export const isDirect = ([key, ...others]: readonly ValueCode[]): boolean =>
  others.length === 0 && key instanceof ScalarCode && !isFloating(key.type) && key.type.kind !== 'boolean';

export const isSmallKey = (key: ScalarCode): Code =>
  andThen(not(key.isNull), areNumbers(key), js`${key} >= 0 && ${key} < ${2 ** PACKED_BITS}`);

export function packedTag(code: FunctionBuilder, keys: readonly ValueCode[]): { fits: Code; tag: Code } {
  const bits = Math.floor(PACKED_BITS / keys.length);
  const parts = keys.map((key) => packing(key instanceof ScalarCode ? forSmallKeys(code, key) : key, bits));
  return {
    fits: and(...parts.map(({ fits }, i) => (fits === FALSE ? FALSE : or(keys[i].isNull, fits)))),
    tag: or(js`1`, ...parts.map((part, i) => js`${choose(keys[i].isNull, 0, part.bits)} << ${1 + i * bits}`)),
  };
}

/** A number from 1 up that only this value has, if it fits in so many bits. 0 is left for null. */
function packing(key: ValueCode, bits: number): { fits: Code; bits: Code } {
  if (key instanceof TextCode && bits > 8) {
    const length = key.byteLength;
    // A bit above the bytes tells the length.
    const top = js`1 << (${length} << 3)`;
    return {
      fits: js`${length} <= ${(bits - 1) >> 3}`,
      bits: js`${key.bytes}.getInt32(${key.start}, true) & (${top} - 1) | ${top}`,
    };
  }
  if (!(key instanceof ScalarCode) || isFloating(key.type) || bits < 2) return { fits: FALSE, bits: FALSE };
  const most = 2 ** bits - 1;
  return {
    fits: isWide(key.type) ? andThen(areNumbers(key), js`${key} >= 0 & ${key} < ${most}`) : js`${key} >>> 0 < ${most}`,
    bits: js`${key} + 1`,
  };
}
