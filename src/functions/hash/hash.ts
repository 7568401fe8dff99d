import type { CallContext } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import type { Expression } from '../../catalyst/expression.ts';
import { js } from '../../codegen/toolkit.ts';
import { containsType } from '../../columnar/type-traits.ts';
import { BIGINT, INT } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { defineFunction } from '../define.ts';
import { any, many, orNull } from '../parameters.ts';
import { emitSeededHash } from './emit-hash.ts';
import { murmurBytes, murmurInt, murmurLong } from './murmur3.ts';
import { hashedParts, murmur3, xxh64 } from './reference.ts';
import { xxBytes, xxInt, xxLong, xxResult, xxStart } from './xxh64.ts';

const SEED = 42;

function refuseMaps(args: readonly Expression[]): readonly Expression[] {
  if (!args.some(({ type }) => containsType(type, ({ kind }) => kind === 'map'))) return args;
  throw mismatch('HASH_MAP_TYPE', 'Equal maps could have different hashes. Hash array_sort(map_entries(…)) instead.');
}

function partsOf(values: readonly Value[], { argumentTypes }: CallContext): Uint8Array[] {
  return values.flatMap((value, i) => [...hashedParts(argumentTypes[i], value)]);
}

export const hash = defineFunction({
  name: 'hash',
  usage: 'hash(value, ...)',
  summary: 'The 32-bit Murmur3 hash by which Spark partitions rows. Nulls are skipped, and maps are refused.',
  examples: { 'hash(1)': '-559580957' },
  takes: [many(orNull(any), 1)],
  coerce: refuseMaps,
  returns: INT,
  evaluate: ([values], context) => partsOf(values, context).reduce((seed, bytes) => murmur3(bytes, seed), SEED),
  emit: ([values], { code }) =>
    emitSeededHash(code, values, js`${SEED}`, { int: murmurInt, long: murmurLong, bytes: murmurBytes }),
});

export const xxhash64 = defineFunction({
  name: 'xxhash64',
  usage: 'xxhash64(value, ...)',
  summary: "Spark's 64-bit xxHash of the values. Nulls are skipped, and maps are refused.",
  examples: { 'xxhash64(1)': '-6698625589789238999' },
  takes: [many(orNull(any), 1)],
  coerce: refuseMaps,
  returns: BIGINT,
  evaluate: ([values], context) => partsOf(values, context).reduce((seed, bytes) => xxh64(bytes, seed), BigInt(SEED)),
  emit([values], { code }) {
    const registers = emitSeededHash(code, values, js`${xxStart}(${SEED})`, {
      int: xxInt,
      long: xxLong,
      bytes: xxBytes,
    });
    return js`${xxResult}(${registers})`;
  },
});
