// The seed of a random function. Without one it is chosen at analysis, so that both engines give the same values.
import type { CallContext, Display, Overload } from '../../catalyst/definition.ts';
import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import { constantOf, type Literal, literal, traitsOf } from '../../catalyst/expression.ts';
import { BIGINT } from '../../columnar/types.ts';
import { bigint, foldable, int, oneOf, optional, orNull, strict } from '../parameters.ts';

/** The last parameter of a random function. */
export const seed = optional(foldable(orNull(strict(oneOf(int, bigint)))));

/** It has no text, and so stays out of the column's name. */
export const chosenSeed = (): Literal => literal(BIGINT, BigInt(Math.floor(Math.random() * 2 ** 53)), '');

export const withoutChosenSeed: Display = (args, name) =>
  `${name}(${args.filter((arg, i) => arg || i < args.length - 1).join(', ')})`;

/** What to spread into a function whose only argument is its seed. */
export const SEEDED: Pick<Overload, 'coerce' | 'display' | 'varies'> = {
  varies: 'each call',
  display: withoutChosenSeed,
  coerce([given = chosenSeed()]) {
    if (traitsOf(given).foldable) return [given];
    throw new ScheeliteError(
      'SEED_EXPRESSION_IS_UNFOLDABLE',
      `A seed must be a constant, not ${shortened(given.sql)}.`,
    );
  },
};

/** For `prepare`. A null seed is zero. */
export const seedOf = ({ args }: CallContext): bigint => BigInt((constantOf(args.at(-1)) ?? 0) as number | bigint);
