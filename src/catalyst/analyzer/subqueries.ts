import { nullableThroughout, sameType, typeName } from '../../columnar/type-traits.ts';
import { BOOLEAN } from '../../columnar/types.ts';
import { widerType } from '../coercion/common-type.ts';
import { checkOrderable } from '../coercion/operands.ts';
import { errorAt, locate, notSupported, type Span } from '../errors.ts';
import { callOf, constantOf, type Expression, isCallOf, literal, traitsOf } from '../expression.ts';
import { attributesOf, type Binding, bindingOf, type PlanWithOutput, project } from '../plan.ts';
import type { Query, SyntaxOf } from '../syntax.ts';
import { referencesOf, transformUp, walk } from '../traversal.ts';
import { castTo, resolveCall } from './calls.ts';
import { Correlation } from './correlation.ts';
import type { Context, Environment } from './environment.ts';
import { usable } from './names.ts';
import type { Relation } from './relation.ts';

/** A query that may use the names of `context`, and the values that it does use. */
export function analyzeCorrelated(query: Query, context: Context, span: Span | undefined): [Relation, Binding[]] {
  const { environment } = context;
  if (!environment.analyzeQuery)
    throw notSupported('A compiled stage reads one batch. Use a Session: here, subqueries are', span);
  const outer = new Correlation(context);
  const relation = environment.analyzeQuery(query, { ...environment, outer, isNested: true });
  const parameters = outer.usedIn(relation.plan);
  if (parameters.some(({ expression }) => referencesOf(expression).some(({ id }) => id < 0)))
    throw errorAt(
      span,
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION',
      "A subquery cannot use a lambda's variable.",
    );
  return [relation, parameters];
}

/** `written` are the values that IN looks for. */
export function analyzeSubquery(
  { test, query, text, span }: SyntaxOf<'subquery'>,
  written: readonly Expression[],
  context: Context,
): Expression {
  const [{ plan, columns }, parameters] = analyzeCorrelated(query, context, span);
  if (test === 'scalar' && columns.length !== 1) {
    const reason = `A subquery that stands for a value must have one column, not ${columns.length}.`;
    throw errorAt(span, 'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN', reason);
  }
  const table = { plan, output: test === 'exists' ? [] : columns.map((column) => usable(column, span)) };
  const [values, inner] = test === 'in' ? inOneType(written, table, span, context.environment) : [[], table];
  if (!context.environment.options.ansi && written.length === 1 && constantOf(written[0]) === null)
    return literal(BOOLEAN, null);
  const outerValues = parameters.map(({ expression }) => expression);
  const listed = (expressions: readonly Expression[]): string => expressions.map(({ sql }) => sql).join(', ');
  const name = `${{ scalar: 'scalarsubquery', exists: 'exists', in: 'listquery' }[test]}(${listed(outerValues)})`;
  return callOf({
    function: '$subquery',
    overload: {
      role: 'scalar',
      takes: [],
      varies: 'each query',
      subquery: { test, text, ...inner, parameters: attributesOf(parameters) },
    },
    args: [...values, ...outerValues],
    type: test === 'scalar' ? columns[0].type : BOOLEAN,
    nullable: test === 'scalar' || [...values, ...inner.output].some(({ nullable }) => nullable),
    sql:
      test === 'in'
        ? `(${values.length > 1 ? `named_struct(${values.map(({ sql }) => `${sql}, ${sql}`).join(', ')})` : listed(values)} IN (${name}))`
        : name,
    span,
  });
}

function inOneType(
  written: readonly Expression[],
  { plan, output }: PlanWithOutput,
  span: Span | undefined,
  environment: Environment,
): [Expression[], PlanWithOutput] {
  // `(a, b)` against one column is a struct.
  const values =
    written.length > 1 && output.length === 1 && output[0].type.kind === 'struct'
      ? [resolveCall('$row', written, { span }, environment)]
      : written;
  if (values.length !== output.length) {
    const reason = `IN looks for ${values.length} value(s), but the subquery has ${output.length} column(s).`;
    throw errorAt(span, 'DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH', reason);
  }
  const types = values.map(({ type }, i) => {
    const other = output[i].type;
    const common =
      widerType(type, other, environment.options.ansi) ??
      (sameType(type, other, 'ignored') ? nullableThroughout(type) : undefined);
    if (!common)
      throw errorAt(
        span,
        'DATATYPE_MISMATCH.IN_SUBQUERY_DATA_TYPE_MISMATCH',
        `IN cannot look for ${typeName(type)} among ${typeName(other)}. Cast one side.`,
      );
    try {
      checkOrderable(common);
    } catch (error) {
      throw locate(error, { span });
    }
    return common;
  });
  const bindings = output.map((column, i) => bindingOf(castTo(column, types[i], span, environment)));
  return [
    values.map((value, i) => castTo(value, types[i], span, environment)),
    { plan: project(plan, bindings), output: attributesOf(bindings) },
  ];
}

/** Spark's own tests expect its bug here: among a group's results, IN and NOT IN over a subquery are false where they should be null. */
export function withoutUnknownIn(item: Expression, environment: Environment): Expression {
  if (!traitsOf(item).hasSubquery) return item;
  const replaced = new Map<Expression, Expression>();
  walk(item, (each) => {
    const tested = isCallOf(each, 'not') ? each.args[0] : each;
    const isIn = tested.kind === 'call' && tested.overload.subquery?.test === 'in';
    if (isIn) replaced.set(each, resolveCall('<=>', [each, literal(BOOLEAN, true)], {}, environment));
    return !isIn;
  });
  return transformUp(item, (each) => each, replaced);
}
