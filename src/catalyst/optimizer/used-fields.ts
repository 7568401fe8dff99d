import { type Attribute, constantOf, type Expression, isCallOf } from '../expression.ts';
import type { UsedFields } from '../source.ts';
import { walk } from '../traversal.ts';

type Tree = Map<number, Tree | null>;

/**
 * A scan's `fields`. `expressions` must hold every use of its columns anywhere above it, and a column that is passed on
 * whole, to the result or to a sort, counts as a use. `columns` are all of the source's.
 */
export function usedFields(expressions: readonly Expression[], columns: readonly Attribute[]): Map<number, UsedFields> {
  const positions = new Map(columns.map(({ id }, position) => [id, position]));
  const used: Tree = new Map();
  const seen = new Set<Expression>();
  const visit = (expression: Expression): boolean => {
    if (seen.has(expression)) return false;
    seen.add(expression);
    const path: number[] = [];
    let inner = expression;
    for (; isCallOf(inner, '$field') || isCallOf(inner, '$field_of_each'); inner = inner.args[0])
      path.unshift(constantOf(inner.args[1]) as number);
    const column = inner.kind === 'attribute' ? positions.get(inner.id) : undefined;
    if (column !== undefined) add(used, [column, ...path]);
    return column === undefined;
  };
  for (const expression of expressions) walk(expression, visit);
  return new Map([...used].filter((entry): entry is [number, Tree] => entry[1] !== null));
}

function add(tree: Tree, [first, ...rest]: readonly number[]): void {
  const known = tree.get(first);
  if (known === null) return;
  const below = rest.length > 0 ? (known ?? new Map()) : null;
  tree.set(first, below);
  if (below) add(below, rest);
}
