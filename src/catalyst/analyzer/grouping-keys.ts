import { errorAt, shortened } from '../errors.ts';
import type { Attribute, Call, Expression } from '../expression.ts';
import type { Select, Syntax } from '../syntax.ts';
import { transformUp } from '../traversal.ts';
import type { Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { Grouping, hasAggregate } from './grouping.ts';
import { refuseGenerator } from './relation.ts';
import { type Column, Scope } from './scope.ts';
import { positionOf, type SelectItem } from './select-list.ts';

/** What GROUP BY stands for. A name is a column of the input if there is one, and otherwise an item of the list. */
export function groupingKeys(
  groupBy: NonNullable<Select['groupBy']>,
  items: readonly SelectItem[],
  input: readonly Column[],
  environment: Environment,
): Expression[] {
  const named = new Scope([]);
  const meanings = new Map<number, Expression>();
  for (const { columns, expression, generate } of items) {
    if (generate || named.find([columns[0].name])) continue;
    named.add(columns[0]);
    if (columns[0] !== expression) meanings.set(columns[0].id, expression);
  }
  const scope = new Scope(input, named);
  if (groupBy === 'all') {
    const column = new Scope(input).find(['all'])?.column;
    return column ? [column] : inferredKeys(items, input, environment);
  }
  const writtenOut = (syntax: Syntax): Expression =>
    transformUp(
      analyze(syntax, { environment, scope }),
      (part) => (part.kind === 'attribute' && meanings.get(part.id)) || part,
    );
  const operands = items.flatMap(operandsOf);
  return groupBy.map((syntax) => {
    const position = positionOf(syntax, operands.length, 'GROUP');
    if (position !== undefined && items.some(({ isFromStar }) => isFromStar))
      throw errorAt(syntax.span, 'STAR_GROUP_BY_POS', 'With * in the select list, name the keys or use GROUP BY ALL.');
    const key = position === undefined ? writtenOut(syntax) : operands[position];
    refuseGenerator(key, syntax.span);
    if (!hasAggregate(key)) return key;
    throw errorAt(
      syntax.span,
      position === undefined ? 'GROUP_BY_AGGREGATE' : 'GROUP_BY_POS_AGGREGATE',
      `${shortened(key.sql)} is an aggregate, so it cannot be a key.`,
    );
  });
}

/** A generator runs after grouping, so its arguments stand in its place. */
function operandsOf({ expression, generate }: SelectItem): readonly Expression[] {
  return generate ? (expression as Call).args : [expression];
}

function inferredKeys(
  items: readonly SelectItem[],
  input: readonly Attribute[],
  environment: Environment,
): Expression[] {
  const keys = items.flatMap(operandsOf).filter((operand) => !hasAggregate(operand));
  if (keys.length > 0) return keys;
  const withoutKeys = new Grouping(input, [], environment);
  for (const { expression, span } of items) {
    withoutKeys.rewrite(expression, span, () =>
      errorAt(span, 'UNRESOLVED_ALL_IN_GROUP_BY', 'GROUP BY ALL finds no key here. List the keys.'),
    );
  }
  return [];
}
