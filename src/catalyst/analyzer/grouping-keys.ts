import { errorAt, ScheeliteError, shortened } from '../errors.ts';
import type { Attribute, Call, Expression } from '../expression.ts';
import type { Select, Syntax } from '../syntax.ts';
import { partsOf } from '../syntax.ts';
import { substituted } from '../traversal.ts';
import type { Context, Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { Grouping, hasAggregate } from './grouping.ts';
import { groupByContext } from './name-order.ts';
import { refuseGenerator } from './relation.ts';
import { type Column, Scope } from './scope.ts';
import { positionOf, type SelectItem } from './select-list.ts';

/** What GROUP BY stands for. */
export function groupingKeys(
  groupBy: NonNullable<Select['groupBy']>,
  items: readonly SelectItem[],
  input: readonly Column[],
  environment: Environment,
): Expression[] {
  const named = items.filter(({ generate }) => !generate);
  const meanings = new Map(
    named.flatMap(({ columns: [column], expression }) =>
      column === expression ? [] : [[column.id, expression] as const],
    ),
  );
  const context = groupByContext(
    input,
    named.map(({ columns }) => columns[0]),
    environment,
  );
  if (groupBy === 'all') {
    const column = new Scope(input).find(['all'])?.column;
    return column ? [column] : inferredKeys(items, input, environment);
  }
  const writtenOut = (syntax: Syntax): Expression =>
    substituted(analyze(syntax, context), ({ id }) => meanings.get(id));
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

/** The names inside those parts of a clause that, read over the input, are keys. */
export function namesInKeys(clause: Syntax, grouping: Grouping, overInput: Context): Set<Syntax> {
  const parts = [clause];
  for (const part of parts) for (const inner of partsOf(part)) parts.push(inner);
  const sizes = new Map<Syntax, number>();
  for (const part of parts.toReversed())
    sizes.set(
      part,
      partsOf(part).reduce((sum, inner) => sum + (sizes.get(inner) ?? 0), 1),
    );
  const isKey = (part: Syntax): boolean => {
    // Trying every link of a long chain would take quadratic time.
    if ((sizes.get(part) ?? 0) > 4 * grouping.largestKey()) return false;
    try {
      return grouping.isKey(analyze(part, overInput));
    } catch (error) {
      if (error instanceof ScheeliteError) return false;
      throw error;
    }
  };
  const inKeys = new Set<Syntax>();
  for (const part of parts) {
    if (inKeys.has(part) || isKey(part)) for (const each of [part, ...partsOf(part)]) inKeys.add(each);
  }
  return inKeys;
}
