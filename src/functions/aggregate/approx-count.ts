// HyperLogLog++: a value's hash picks a register, which keeps the longest run of leading zeros in the rest of the hash.
import type { Reducer } from '../../catalyst/definition.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import { js } from '../../codegen/toolkit.ts';
import { isOrderable } from '../../columnar/type-traits.ts';
import { BIGINT } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { defineAggregate } from '../define.ts';
import { emitSeededHash } from '../hash/emit-hash.ts';
import { hashedParts, xxh64 } from '../hash/reference.ts';
import { xxBytes, xxInt, xxLong, xxStart } from '../hash/xxh64.ts';
import { any, double, foldable, optional } from '../parameters.ts';
import { biasOf } from './count-bias.ts';
import { withoutDistinct } from './repeats.ts';

const SEED = 42;
const DEFAULT_DEVIATION = 0.05;
const FEWEST_BITS = 4;
const MOST_BITS = 24;
const SMALL_SCALES: Readonly<Partial<Record<number, number>>> = { 16: 0.673, 32: 0.697, 64: 0.709 };

/** How many bits of the hash pick the register. */
function bitsFor([, deviation]: readonly Expression[]): number {
  const wanted = deviation ? constantOf(deviation) : DEFAULT_DEVIATION;
  const bits = Math.ceil((2 * Math.log(1.106 / Number(wanted))) / Math.LN2);
  if (bits >= FEWEST_BITS && bits <= MOST_BITS) return bits;
  const reason = `The deviation of approx_count_distinct must be from 0.0003 to 0.39, not ${wanted}.`;
  throw new ScheeliteError('FAILED_FUNCTION_CALL', reason);
}

function estimateOf(registers: Uint8Array): number {
  const { length } = registers;
  let inverses = 0;
  let empty = 0;
  for (const run of registers) {
    inverses += run < 31 ? 1 / (1 << run) : 2 ** -run;
    if (run === 0) empty++;
  }
  const raw = ((SMALL_SCALES[length] ?? 0.7213 / (1 + 1.079 / length)) * length * length) / inverses;
  return empty > 0 && raw <= 2.5 * length ? length * Math.log(length / empty) : raw - biasOf(raw, length);
}

/** `hash` has the low word first. */
function observeHash(registers: Uint8Array, hash: Int32Array, bits: number): void {
  const rest = hash[1] << bits;
  const run = 1 + (rest === 0 ? 32 - bits + Math.clz32(hash[0]) : Math.clz32(rest));
  const at = hash[1] >>> (32 - bits);
  if (run > registers[at]) registers[at] = run;
}

function emptyRegisters(bits: number): Uint8Array {
  return new Uint8Array(2 ** bits);
}

export const approxCountDistinct = defineAggregate({
  name: 'approx_count_distinct',
  usage: "approx_count_distinct(value, 'deviation'?)",
  summary:
    "Spark's estimate of the number of different values, on any number of threads. Its relative standard deviation is 0.05 unless given, which takes 512 bytes a group.",
  examples: {
    'SELECT approx_count_distinct(id) FROM range(1000)': '1026',
    'SELECT approx_count_distinct(id, 0.01) FROM range(1000)': '996',
  },
  takes: [any, optional(foldable(double))],
  returns(args) {
    bitsFor(args);
    return BIGINT;
  },
  nullable: false,
  display: ([value]) => `approx_count_distinct(${value})`,
  simplify: withoutDistinct,
  reducer({ args }): Reducer<Uint8Array, readonly [Value, unknown]> {
    const bits = bitsFor(args);
    const restBits = 64 - bits;
    return {
      initial: () => emptyRegisters(bits),
      update(registers, [value]) {
        const hash = [...hashedParts(args[0].type, value)].reduce((seed, bytes) => xxh64(bytes, seed), BigInt(SEED));
        const digits = BigInt.asUintN(64, hash).toString(2).padStart(64, '0');
        const at = Number.parseInt(digits.slice(0, bits), 2);
        registers[at] = Math.max(registers[at], `${digits.slice(-restBits)}1`.indexOf('1') + 1);
        return registers;
      },
      merge(earlier, later) {
        for (let at = 0; at < later.length; at++) earlier[at] = Math.max(earlier[at], later[at]);
        return earlier;
      },
      finish: (registers) => BigInt(Math.round(estimateOf(registers))),
    };
  },
  emit({ args }) {
    if (!isOrderable(args[0].type)) return undefined;
    const bits = bitsFor(args);
    return {
      cells: [],
      hasObject: true,
      update([value], { code, object }) {
        const hash = emitSeededHash(code, [value], js`${xxStart}(${SEED})`, {
          int: xxInt,
          long: xxLong,
          bytes: xxBytes,
        });
        code.do(js`${observeHash}(${object} ??= ${emptyRegisters}(${bits}), ${hash}, ${bits})`);
      },
      state: (_, __, registers) => (registers as Uint8Array | undefined) ?? emptyRegisters(bits),
    };
  },
});
