// Walks values of any type for `hash` and `xxhash64`, and hands their ints, longs and bytes to the algorithm.
import {
  asBigInt,
  type Code,
  type FunctionBuilder,
  type Hole,
  js,
  ListCode,
  not,
  ScalarCode,
  StructCode,
  TextCode,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { isWide } from '../../columnar/storage.ts';
import { writeInt64 } from '../../columnar/words.ts';
import type { Exact } from '../../runtime/exact.ts';
import { isLongDecimal } from './reference.ts';

/** Each step takes the state and a value, and gives the next state. */
interface Algorithm<State> {
  readonly int: (state: State, value: number) => State;
  readonly long: (state: State, words: Int32Array) => State;
  readonly bytes: (state: State, bytes: DataView, start: number, end: number) => State;
}

const words = new Int32Array(2);
const floats = new Float32Array(words.buffer);
const doubles = new Float64Array(words.buffer);
const DECIMAL_BYTES = 16;
const decimalBytes = new DataView(new ArrayBuffer(DECIMAL_BYTES));

function bitsOfFloat(value: number): number {
  floats[0] = value + 0;
  return Number.isNaN(value) ? 0x7fc00000 : words[0];
}

function wordsOfDouble(value: number): Int32Array {
  doubles[0] = value + 0;
  if (Number.isNaN(value)) {
    words[0] = 0;
    words[1] = 0x7ff80000;
  }
  return words;
}

function wordsOfExact(value: Exact): Int32Array {
  if (typeof value === 'bigint') writeInt64(words, 0, value);
  else {
    words[0] = value;
    words[1] = Math.floor(value / 2 ** 32);
  }
  return words;
}

function bytesOfDecimal(unscaled: bigint): DataView {
  decimalBytes.setBigInt64(0, unscaled >> 64n);
  decimalBytes.setBigInt64(8, unscaled);
  return decimalBytes;
}

/** Skips the bytes that only repeat the sign of the next. */
function firstSignificantByte(bytes: DataView): number {
  let at = 0;
  while (at < DECIMAL_BYTES - 1 && bytes.getInt8(at) === bytes.getInt8(at + 1) >> 7) at++;
  return at;
}

/** Gives the state after all the values. */
export function emitSeededHash<State>(
  code: FunctionBuilder,
  values: readonly ValueCode[],
  start: Code,
  { int, long, bytes }: Algorithm<State>,
): Code {
  const state = code.let('hash', start);
  const step = (take: Hole, ...input: Hole[]): void => code.set(state, js`${take}(${state}, ${input})`);
  const addScalar = (value: ScalarCode): void => {
    const { type } = value;
    if (isLongDecimal(type)) {
      const view = code.const('digits', js`${bytesOfDecimal}(${asBigInt(value)})`);
      step(bytes, view, js`${firstSignificantByte}(${view})`, DECIMAL_BYTES);
    } else if (isWide(type)) step(long, js`${wordsOfExact}(${value})`);
    else if (type.kind === 'double') step(long, js`${wordsOfDouble}(${value})`);
    else step(int, type.kind === 'float' ? js`${bitsOfFloat}(${value})` : js`${value} | 0`);
  };
  const add = (value: ValueCode): void =>
    code.if(not(value.isNull), () => {
      if (value instanceof ScalarCode) addScalar(value);
      else if (value instanceof TextCode) step(bytes, value);
      else if (value instanceof ListCode) value.forEach(code, add);
      else if (value instanceof StructCode) for (const i of value.type.fields.keys()) add(value.field(i));
    });
  values.forEach(add);
  return state;
}
