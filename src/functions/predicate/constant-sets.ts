// Generates a search among many constants, which are laid out for it while compiling.
import {
  type Code,
  constant,
  emitCompare,
  emitEqual,
  FALSE,
  type FunctionBuilder,
  js,
  type ListCode,
  literalCode,
  type ScalarCode,
  TextCode,
  TRUE,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { paddedView } from '../../columnar/bytes.ts';
import { isNested } from '../../columnar/type-traits.ts';
import { arrayOf } from '../../columnar/types.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import type { Value } from '../../columnar/values.ts';
import { compare } from '../../interpreter/ordering.ts';
import { type Exact, toExact } from '../../runtime/exact.ts';
import { hashBigInt, hashBytes, hashDouble, SPREAD } from '../../runtime/hashing.ts';

/** Whether a value is one of the constants. None of them is null. */
export function emitIsAmong(code: FunctionBuilder, value: ValueCode, constants: readonly Value[]): Code {
  const isHashed = !isNested(value.type) && value.type.kind !== 'boolean';
  return constants.length === 0 ? FALSE : (isHashed ? emitHashSearch : emitBinarySearch)(code, value, constants);
}

const listCode = (code: FunctionBuilder, { type }: ValueCode, values: readonly Value[]): ListCode =>
  literalCode(code, arrayOf(type, false), values) as ListCode;

function hashNumber(value: Exact): number {
  return typeof value === 'number' ? hashDouble(value) : hashBigInt(value);
}

function hashConstant(value: Value): number {
  if (typeof value === 'number') return hashNumber(value);
  if (typeof value === 'bigint') return hashNumber(toExact(value));
  const bytes = typeof value === 'string' ? encodeUtf8(value) : (value as Uint8Array);
  return hashBytes(paddedView(bytes), 0, bytes.length);
}

/** The constants are ordered by bucket, and `starts` says where each bucket begins. Most buckets are empty. */
function emitHashSearch(code: FunctionBuilder, value: ValueCode, constants: readonly Value[]): Code {
  const shift = Math.clz32(constants.length) - 2;
  const entries = [...new Set(constants)]
    .map((each) => ({ each, bucket: Math.imul(hashConstant(each), SPREAD) >>> shift }))
    .sort((a, b) => a.bucket - b.bucket);
  const offsets = new Int32Array(2 ** (32 - shift) + 1);
  for (const { bucket } of entries) offsets[bucket + 1]++;
  for (let i = 1; i < offsets.length; i++) offsets[i] += offsets[i - 1];

  const list = listCode(
    code,
    value,
    entries.map(({ each }) => each),
  );
  const starts = constant('starts', offsets);
  const hash = value instanceof TextCode ? js`${hashBytes}(${value})` : js`${hashNumber}(${value as ScalarCode})`;
  const bucket = code.const('bucket', js`Math.imul(${hash}, ${SPREAD}) >>> ${shift}`);
  const isFound = code.let('isFound', 0);
  code.for('j', js`${starts}[${bucket}]`, js`${starts}[${bucket} + 1]`, (index) =>
    code.set(isFound, js`${isFound} | ${emitEqual(code, value, list.at(index))}`),
  );
  return isFound;
}

function emitBinarySearch(code: FunctionBuilder, value: ValueCode, constants: readonly Value[]): Code {
  const list = listCode(code, value, constants.toSorted(compare));
  const isFound = code.let('isFound', FALSE);
  const low = code.let('low', 0);
  const high = code.let('high', constants.length);
  code.while(js`${low} < ${high}`, (loop) => {
    const middle = code.const('middle', js`(${low} + ${high}) >> 1`);
    const order = code.const('order', emitCompare(code, value, list.at(middle)));
    code.if(js`${order} === 0`, () => {
      code.set(isFound, TRUE);
      loop.break();
    });
    code.if(
      js`${order} < 0`,
      () => code.set(high, middle),
      () => code.set(low, js`${middle} + 1`),
    );
  });
  return isFound;
}
