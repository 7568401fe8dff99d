import { holdsEvery } from '../../catalyst/coercion/decimals.ts';
import { literal } from '../../catalyst/expression.ts';
import { isDecimal } from '../../columnar/type-traits.ts';
import { type DataType, DOUBLE } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { foldable, numeric, strict } from '../parameters.ts';
import { XorShiftRandom } from './random-generator.ts';
import { SEEDED, seed, seedOf, withoutChosenSeed } from './seeds.ts';

export const rand = defineFunction({
  name: 'rand',
  aliases: ['random'],
  usage: 'rand(seed?)',
  summary: "A random double from 0 up to 1. With a seed, the sequence is that of Spark's first partition.",
  examples: { 'rand(1)': '0.6363787615254752', 'random() < 1': 'true' },
  takes: [seed],
  ...SEEDED,
  display: ([given]) => `rand(${given})`,
  returns: DOUBLE,
  prepare(context) {
    const generator = new XorShiftRandom(seedOf(context));
    return () => generator.nextDouble();
  },
});

export const randn = defineFunction({
  name: 'randn',
  usage: 'randn(seed?)',
  summary: 'A random double from the standard normal distribution.',
  examples: { 'randn(1)': '1.6845611254444919' },
  takes: [seed],
  ...SEEDED,
  returns: DOUBLE,
  prepare(context) {
    const generator = new XorShiftRandom(seedOf(context));
    return () => generator.nextGaussian();
  },
});

const PRECEDENCE = ['tinyint', 'smallint', 'int', 'bigint', 'decimal', 'float', 'double'];

/** The type of one of the limits, even where it cannot hold the other. */
function uniformType(a: DataType, b: DataType): DataType {
  if (isDecimal(a) && isDecimal(b)) return holdsEvery(b, a) ? b : a;
  return PRECEDENCE.indexOf(a.kind) < PRECEDENCE.indexOf(b.kind) ? b : a;
}

const limit = foldable(strict(numeric));

export const uniform = defineFunction({
  name: 'uniform',
  usage: 'uniform(low, high, seed?)',
  summary: 'A random number between two constants, of their type.',
  examples: { 'uniform(1, 10, 1)': '6' },
  takes: [limit, limit, seed],
  display: withoutChosenSeed,
  rewrite([low, high, ...given], { call, cast, fold }) {
    const [from, to] = [low, high].map((end) => fold(cast(end, DOUBLE)) as number | null);
    const type = uniformType(low.type, high.type);
    if (from === null || to === null) return literal(type, null);
    const offset = call('*', literal(DOUBLE, to - from), call('rand', ...given));
    return cast(call('+', literal(DOUBLE, from), offset), type);
  },
});
