import { type Call, type Expression, traitsOf } from '../expression.ts';
import type { Identities } from '../identity.ts';
import { childrenOf } from '../traversal.ts';

/** Larger expressions match only as they are written. */
const LARGEST_REORDERED = 128;
const ASSOCIATIVE = new Set(['+', '*', 'and', 'or', '&', '|', '^', 'greatest', 'least']);
const SYMMETRIC = new Set(['=', '<=>']);
const ORDERINGS = new Map([
  ['<', '<'],
  ['<=', '<='],
  ['>', '<'],
  ['>=', '<='],
]);

/** A text that `a + 1` shares with `1 + a`, and `a > b` with `b < a`, so that either names a key written as the other. */
export function canonicalForm(expression: Expression, identities: Identities): string {
  const { size, deterministic } = traitsOf(expression);
  if (expression.kind !== 'call' || size > LARGEST_REORDERED || !deterministic) return `${identities.of(expression)}`;
  const name = expression.function;
  const operands = (ASSOCIATIVE.has(name) ? flattened(expression) : childrenOf(expression)).map((operand) =>
    canonicalForm(operand, identities),
  );
  if (ASSOCIATIVE.has(name) || SYMMETRIC.has(name)) operands.sort();
  if (name === '>' || name === '>=') operands.reverse();
  // A call without its arguments stands for the function, by whichever of its names it was called.
  const callee =
    ORDERINGS.get(name) ?? expression.overload.subquery?.text ?? identities.of({ ...expression, args: [] });
  return `${callee}(${operands})`;
}

function flattened({ args, overload }: Call): Expression[] {
  return args.flatMap((arg) => (arg.kind === 'call' && arg.overload === overload ? flattened(arg) : arg));
}
