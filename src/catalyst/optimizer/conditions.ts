import { constantOf, type Expression, isCallOf } from '../expression.ts';
import { walk } from '../traversal.ts';

/** The parts that must all be true, in order. */
export function conjuncts(condition: Expression): Expression[] {
  const found: Expression[] = [];
  walk(condition, (expression) => {
    const isAnd = isCallOf(expression, 'and');
    if (!isAnd && constantOf(expression) !== true) found.push(expression);
    return isAnd;
  });
  return found;
}
