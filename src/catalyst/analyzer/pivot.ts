import {
  isDecimal,
  isFloating,
  isIntegral,
  isOrderable,
  nullableThroughout,
  typeName,
} from '../../columnar/type-traits.ts';
import { BIGINT, INT, STRING } from '../../columnar/types.ts';
import { canCast } from '../coercion/cast-rules.ts';
import { errorAt, shortened } from '../errors.ts';
import { callOf, type Expression, literal, traitsOf } from '../expression.ts';
import { attributesOf, bindingOf, project } from '../plan.ts';
import type { PivotClause, Syntax } from '../syntax.ts';
import { referencesOf, transformUp } from '../traversal.ts';
import { analysisOf } from './calls.ts';
import type { Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { Grouping } from './grouping.ts';
import { inputContext } from './name-order.ts';
import { usable } from './names.ts';
import { nameable, type Relation } from './relation.ts';
import { analyzeSelectList } from './select-list.ts';

const aliasOf = (syntax: Syntax): string | undefined => (syntax.kind === 'alias' ? syntax.names[0] : undefined);

/** A column for each value and aggregate: the aggregate over the rows that have the value. */
export function pivot(input: Relation, clause: PivotClause, environment: Environment): Relation {
  const { span } = clause;
  const context = inputContext(nameable(input), environment);
  const { call, cast, fold } = analysisOf('pivot', { span }, environment);
  const column = analyze(clause.column, context);
  if (!isOrderable(column.type))
    throw errorAt(span, 'INCOMPARABLE_PIVOT_COLUMN', `${shortened(column.sql)} holds maps, which cannot be compared.`);
  const aggregates = clause.aggregates.map((syntax) => {
    const aggregate = analyze(syntax.kind === 'alias' ? syntax.child : syntax, context);
    if (traitsOf(aggregate).hasAggregate) return aggregate;
    throw errorAt(
      syntax.span,
      'AGGREGATE_EXPRESSION_REQUIRED_FOR_PIVOT',
      `${shortened(aggregate.sql)} is no aggregate.`,
    );
  });
  const used = new Set([column, ...aggregates].flatMap(referencesOf).map(({ id }) => id));
  const keys = clause.keys
    ? analyzeSelectList(clause.keys, nameable(input), environment).map(({ expression, columns }) => ({
        expression,
        column: columns[0],
      }))
    : input.columns.filter(({ id }) => !used.has(id)).map((each) => ({ expression: usable(each, span), column: each }));
  const grouping = new Grouping(
    nameable(input),
    keys.map(({ expression }) => expression),
    environment,
  );
  // Where all results are plain numbers, Spark has a null even for a count of no rows.
  const isNullWithoutRows = aggregates.every(
    ({ type }) => isIntegral(type) || isFloating(type) || isDecimal(type) || type.kind === 'boolean',
  );

  const cells = clause.values.flatMap((syntax) => {
    const value = analyze(syntax, inputContext([], environment));
    if (fold(value) === undefined)
      throw errorAt(syntax.span, 'NON_LITERAL_PIVOT_VALUES', `${shortened(value.sql)} is no constant.`);
    if (!canCast(value.type, column.type, environment.options.ansi ? 'ansi' : 'legacy'))
      throw errorAt(
        syntax.span,
        'PIVOT_VALUE_DATA_TYPE_MISMATCH',
        `The value is ${typeName(value.type)}, but the column is ${typeName(column.type)}.`,
      );
    const hasValue = call('<=>', column, cast(value, nullableThroughout(column.type)));
    const overThoseRows = (root: Expression): Expression =>
      transformUp(root, (each) =>
        each.kind === 'call' && each.overload.role === 'aggregate'
          ? callOf({ ...each, filter: each.filter ? call('and', hasValue, each.filter) : hasValue })
          : each,
      );
    const label = aliasOf(syntax) ?? String(fold(cast(value, STRING)));
    const hasRows = call('>', overThoseRows(call('count', literal(INT, 1))), literal(BIGINT, 0n));
    return aggregates.map((aggregate, i) => {
      const isNullAnyway = aggregate.kind === 'call' && aggregate.overload.role === 'aggregate' && aggregate.nullable;
      const result =
        isNullWithoutRows && !isNullAnyway ? call('when', hasRows, overThoseRows(aggregate)) : overThoseRows(aggregate);
      const name = aggregates.length > 1 ? `${label}_${aliasOf(clause.aggregates[i]) ?? aggregate.sql}` : label;
      return bindingOf(grouping.rewrite(result, span), name);
    });
  });
  const keyBindings = keys.map((key) => bindingOf(grouping.rewrite(key.expression, span), key.column.name));
  const columns = keyBindings.map(({ attribute }, i) => ({ ...attribute, qualifier: keys[i].column.qualifier }));
  return {
    plan: project(grouping.plan(input.plan), [...keyBindings, ...cells]),
    columns: [...columns, ...attributesOf(cells)],
  };
}
