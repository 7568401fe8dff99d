import { childFields, typeKey, typeName, withChildFields } from '../../columnar/type-traits.ts';
import { type DataType, VOID } from '../../columnar/types.ts';
import { castMayGiveNull } from '../coercion/cast-rules.ts';
import { commonType } from '../coercion/common-type.ts';
import { type Analysis, type LambdaShape, type Overload, parameterAt } from '../definition.ts';
import { locate, mismatch, ScheeliteError, type Span, shortened } from '../errors.ts';
import {
  type Attribute,
  attributeOf,
  callOf,
  type Expression,
  LAMBDA_VARIABLE,
  type Lambda,
  lambdaOf,
  traitsOf,
} from '../expression.ts';
import { didYouMean, quoted } from '../suggest.ts';
import type { Environment } from './environment.ts';
import { checkedExpression } from './extent.ts';
import { chooseOverload, fitArgument } from './overloads.ts';

/** A call that would print longer than this shows without its arguments, so that names cannot double at each step. */
const LONGEST_PRINTED = 1 << 20;
const WINDOW_FUNCTION = /^(row_number|(dense_|percent_)?rank|cume_dist|ntile|lag|lead|nth_value)$/;

/** A lambda as written. It can be analysed only once the function says what its variables are. */
export interface PendingLambda {
  readonly kind: 'pending';
  bind(variables: ReturnType<LambdaShape['variables']>, required: number): Lambda;
}

export interface CallSite {
  readonly span?: Span;
  readonly distinct?: boolean;
  readonly filter?: Expression;
  readonly overloads?: readonly Overload[];
  readonly argumentNames?: readonly (string | undefined)[];
}

function overloadsOf(name: string, { registry }: Pick<Environment, 'registry'>): readonly Overload[] {
  const overloads = registry.overloadsOf(name);
  if (overloads) return overloads;
  const advice = WINDOW_FUNCTION.test(name)
    ? ' Window functions are not supported.'
    : didYouMean(name, registry.names());
  throw new ScheeliteError('UNRESOLVED_ROUTINE', `There is no function ${quoted(name)}.${advice}`);
}

export function resolveCall(
  name: string,
  args: readonly (Expression | PendingLambda)[],
  site: CallSite,
  environment: Environment,
): Expression {
  try {
    const types = args.map((arg) => (arg.kind === 'pending' ? VOID : arg.type));
    const overload = chooseOverload(name, site.overloads ?? overloadsOf(name, environment), types, environment);
    const analysis = analysisOf(name, site, environment);
    return checkedExpression(build(overload, fitArguments(overload, args, analysis), site, analysis), site.span);
  } catch (error) {
    throw locate(error, site);
  }
}

function fitArguments(
  overload: Overload,
  written: readonly (Expression | PendingLambda)[],
  analysis: Analysis,
): Expression[] {
  const defaults = overload.takes.slice(written.length).flatMap((parameter) => parameter.default ?? []);
  const given = written.map((arg, i) =>
    arg.kind !== 'pending' && parameterAt(overload, i).lambda ? constantLambda(arg) : arg,
  );
  const values = given.filter((arg, i): arg is Expression => {
    if (arg.kind !== 'pending' || parameterAt(overload, i).lambda) return arg.kind !== 'pending';
    const reason = `Argument ${i + 1} of ${analysis.name} cannot be a lambda.`;
    throw new ScheeliteError('INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION', reason);
  });
  const coerced = overload.coerce?.([...values, ...defaults], analysis) ?? [...values, ...defaults];
  const args = coerced.map((arg, i) => fitArgument(arg, parameterAt(overload, i), i, analysis));
  // Lambdas come last in every function, and each may depend on the arguments before it.
  for (const lambda of given.filter((arg) => arg.kind === 'pending')) {
    const parameter = parameterAt(overload, args.length);
    const variables = (parameter.lambda as LambdaShape).variables(args, analysis.options);
    args.push(
      fitArgument(
        lambda.bind(variables, parameter.lambda?.required ?? variables.length),
        parameter,
        args.length,
        analysis,
      ),
    );
  }
  return args;
}

/** A plain expression in a lambda's place is a lambda that uses none of its variables. */
function constantLambda(body: Expression): PendingLambda {
  const unused = (variable: { type: DataType; nullable: boolean }): Attribute => ({
    ...attributeOf({ ...variable, name: '_' }),
    sql: LAMBDA_VARIABLE,
  });
  return { kind: 'pending', bind: (variables, required) => lambdaOf(variables.slice(0, required).map(unused), body) };
}

function build(overload: Overload, args: readonly Expression[], site: CallSite, analysis: Analysis): Expression {
  const { rewrite, returns, nullable, display } = overload;
  if (rewrite && display === 'rewritten') return rewrite(args, analysis);
  const isAggregate = overload.role === 'aggregate';
  const sql = printed(overload, args, site, analysis.name);
  if (rewrite) return { ...rewrite(args, analysis), sql, metadata: undefined };
  const hasNullArgument = args.some((arg, i) => {
    const { takesNull, lazy, lambda } = parameterAt(overload, i);
    return arg.nullable && !takesNull && !lazy && !lambda;
  });
  return callOf({
    function: analysis.name,
    overload,
    args,
    type: typeof returns === 'function' ? returns(args, analysis) : (returns as DataType),
    nullable:
      overload.isTry ||
      (typeof nullable === 'function' ? nullable(args, analysis) : (nullable ?? (isAggregate || hasNullArgument))),
    sql,
    span: site.span,
    distinct: isAggregate ? site.distinct : undefined,
    filter: isAggregate ? site.filter : undefined,
  });
}

function printed({ display, role }: Overload, args: readonly Expression[], site: CallSite, name: string): string {
  const texts = args.map((arg, i) => (i === 0 && site.distinct ? `DISTINCT ${arg.sql}` : arg.sql));
  if (texts.reduce((sum, { length }) => sum + length, 0) > LONGEST_PRINTED) return `${name}(…)`;
  // `join` would copy the texts, which is quadratic in a chain.
  const listed = (): string => texts.reduce((list, text, i) => (i === 0 ? text : `${list}, ${text}`), '');
  const shown = typeof display === 'function' ? display(texts, name, args) : `${name}(${listed()})`;
  return role === 'aggregate' && site.filter ? `${shown} FILTER (WHERE ${site.filter.sql})` : shown;
}

export function analysisOf(name: string, site: CallSite, environment: Environment): Analysis {
  const { options } = environment;
  const cast = (expression: Expression, type: DataType): Expression => castTo(expression, type, site.span, environment);
  const callWith = (inner: string, args: readonly Expression[]): Expression => {
    // DISTINCT and FILTER pass on to the aggregates that a rewrite makes.
    const overloads = overloadsOf(inner, { registry: environment.registry.builtin });
    return resolveCall(
      inner,
      args,
      { ...(overloads[0].role === 'aggregate' ? site : { span: site.span }), overloads },
      environment,
    );
  };
  return {
    name,
    argumentNames: site.argumentNames ?? [],
    options,
    cast,
    call: (inner, ...args) => callWith(inner, args),
    callWith,
    fold: (expression) => (traitsOf(expression).foldable ? environment.evaluate(expression) : undefined),
    unify: (expressions, mismatchKind = 'DATA_DIFF_TYPES') => {
      const type = commonType(
        expressions.map((expression) => expression.type),
        options.ansi,
      );
      if (type) return expressions.map((expression) => cast(expression, type));
      const found = [...new Set(expressions.map((expression) => typeName(expression.type)))].join(' and ');
      throw mismatch(mismatchKind, `${name} needs values of one type, but got ${shortened(found, 200)}. Cast them.`);
    },
  };
}

/** A cast that does not show in a column's name. The caller has checked that it exists. */
export function castTo(
  expression: Expression,
  type: DataType,
  span: Span | undefined,
  environment: Environment,
  isTry = false,
): Expression {
  if (expression.type === type || typeKey(expression.type) === typeKey(type)) return expression;
  if (expression.kind === 'lambda')
    return { ...expression, type, body: castTo(expression.body, type, span, environment) };
  const name = isTry ? '$try_cast' : '$cast';
  return callOf({
    function: name,
    overload: overloadsOf(name, environment)[0],
    args: [expression],
    type: isTry ? nullableThroughout(type) : type,
    nullable: isTry || expression.nullable || castMayGiveNull(expression.type, type),
    sql: expression.sql,
    span,
  });
}

function nullableThroughout(type: DataType): DataType {
  return withChildFields(
    type,
    childFields(type).map((child) => ({ ...child, type: nullableThroughout(child.type), nullable: true })),
  );
}
