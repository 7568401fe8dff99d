import { mismatch } from '../../catalyst/errors.ts';
import { isInterval, isNumeric } from '../../columnar/type-traits.ts';
import { BIGINT } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { bigint, double } from '../parameters.ts';

const LARGEST_LONG = 2n ** 63n - 1n;

export function bucketOf(value: number, from: number, to: number, count: bigint): bigint | null {
  if (count <= 0n || count === LARGEST_LONG || Number.isNaN(value)) return null;
  if (from === to || !Number.isFinite(from) || !Number.isFinite(to)) return null;
  if (from < to ? value < from : value > from) return 0n;
  if (from < to ? value >= to : value <= to) return count + 1n;
  // The products can overflow: NaN counts as zero, and the rest stops at the largest bigint.
  const before = Math.trunc((Number(count) * (value - from)) / (to - from)) || 0;
  return BigInt.asIntN(64, (before < 2 ** 63 ? BigInt(before) : LARGEST_LONG) + 1n);
}

export const widthBucket = defineFunction({
  name: 'width_bucket',
  usage: 'width_bucket(value, from, to, count)',
  summary: 'Which of `count` equal buckets holds the value, from 1. Before the range it is 0, and past it `count + 1`.',
  examples: { 'width_bucket(35, 0, 100, 10)': '4' },
  takes: [double, double, double, bigint],
  coerce(args) {
    const types = args.slice(0, 3).map(({ type }) => type);
    if (
      types.some(isInterval) &&
      types.every((type) => isInterval(type) || isNumeric(type) || type.kind === 'void' || type.kind === 'string')
    )
      throw mismatch(
        'DATA_DIFF_TYPES',
        'width_bucket takes a value and bounds that are all numbers, or all intervals of one kind.',
      );
    return args;
  },
  returns: BIGINT,
  nullable: true,
  evaluate: ([value, from, to, count]) => bucketOf(value, from, to, count),
});
