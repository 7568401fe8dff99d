import { type Expression, traitsOf } from '../expression.ts';
import { foldUp, transformUp, withChildren } from '../traversal.ts';

const isRandom = (expression: Expression): boolean => !traitsOf(expression).deterministic;

/**
 * A rewrite such as that of LIKE ALL mentions one argument in several places. If it is random, each place draws from a
 * generator of its own. Compiled code takes one object for one value, so each place gets a copy.
 * `placed` holds the random expressions that already have a place.
 */
export function withOwnRandomCalls(root: Expression, placed: Set<Expression>): Expression {
  const place = (expression: Expression): Expression => {
    if (!isRandom(expression)) return expression;
    if (placed.has(expression)) return transformUp(expression, (each) => (isRandom(each) ? { ...each } : each));
    placed.add(expression);
    return expression;
  };
  return isRandom(root)
    ? place(foldUp<Expression>(root, (each, children) => withChildren(each, children.map(place))))
    : root;
}
