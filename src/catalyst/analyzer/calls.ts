import { nullableThroughout, typeKey, typeName } from '../../columnar/type-traits.ts';
import { type DataType, VOID } from '../../columnar/types.ts';
import { castMayGiveNull } from '../coercion/cast-rules.ts';
import { commonType } from '../coercion/common-type.ts';
import { type Analysis, type LambdaShape, type Overload, parameterAt } from '../definition.ts';
import { locate, mismatch, ScheeliteError, type Span, shortened } from '../errors.ts';
import { callOf, type Expression, traitsOf } from '../expression.ts';
import type { Registry } from '../registry.ts';
import { didYouMean, quoted } from '../suggest.ts';
import type { SyntaxOf } from '../syntax.ts';
import type { Environment } from './environment.ts';
import { checkedExpression } from './extent.ts';
import { constantLambda, type PendingLambda } from './lambdas.ts';
import { chooseOverload, fitArgument } from './overloads.ts';

/** A call that would print longer than this shows without its arguments, so that names cannot double at each step. */
const LONGEST_PRINTED = 1 << 20;

export interface CallSite {
  readonly span?: Span;
  readonly distinct?: boolean;
  readonly filter?: Expression;
  readonly overloads?: readonly Overload[];
  readonly argumentNames?: readonly (string | undefined)[];
}

function overloadsOf(name: string, registry: Registry): readonly Overload[] {
  const overloads = registry.overloadsOf(name);
  if (overloads) return overloads;
  const advice = didYouMean(name, registry.names());
  throw new ScheeliteError('UNRESOLVED_ROUTINE', `There is no function ${quoted(name)}.${advice}`);
}

/** Known from the name alone, since the overloads of a function share their role. */
export function roleOf({ name, overloads }: SyntaxOf<'call'>, { registry }: Environment): Overload['role'] | undefined {
  return (overloads ?? registry.overloadsOf(name))?.[0].role;
}

export function resolveCall(
  name: string,
  args: readonly (Expression | PendingLambda)[],
  site: CallSite,
  environment: Environment,
): Expression {
  try {
    const types = args.map((arg) => (arg.kind === 'pending' ? VOID : arg.type));
    const overload = chooseOverload(
      name,
      site.overloads ?? overloadsOf(name, environment.registry),
      types,
      environment,
    );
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
  const misplaced = given.findIndex((arg, i) => arg.kind === 'pending' && !parameterAt(overload, i).lambda);
  if (misplaced >= 0) {
    const reason = `Argument ${misplaced + 1} of ${analysis.name} cannot be a lambda.`;
    throw new ScheeliteError('INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION', reason);
  }
  const values = [...given.filter((arg) => arg.kind !== 'pending'), ...defaults];
  const coerced = overload.coerce?.(values, analysis) ?? values;
  const args = coerced.map((arg, i) => fitArgument(arg, parameterAt(overload, i), i, analysis));
  // Lambdas come last in every function, and each may depend on the arguments before it.
  for (const lambda of given.filter((arg) => arg.kind === 'pending')) {
    const parameter = parameterAt(overload, args.length);
    const variables = (parameter.lambda as LambdaShape).variables(args, analysis.options);
    const bound = lambda.bind(variables, parameter.lambda?.required ?? variables.length);
    args.push(fitArgument(bound, parameter, args.length, analysis));
  }
  return args;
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
    const overloads = overloadsOf(inner, environment.registry.builtin);
    // DISTINCT and FILTER pass on to the aggregates that a rewrite makes.
    const innerSite = overloads[0].role === 'aggregate' ? site : { span: site.span };
    return resolveCall(inner, args, { ...innerSite, overloads }, environment);
  };
  return {
    name,
    argumentNames: site.argumentNames ?? [],
    distinct: site.distinct,
    options,
    cast,
    call: (inner, ...args) => callWith(inner, args),
    callWith,
    fold: (expression) => (traitsOf(expression).foldable ? environment.evaluate(expression) : undefined),
    unify: (expressions, mismatchKind = 'DATA_DIFF_TYPES') => {
      const types = expressions.map((expression) => expression.type);
      const type = commonType(types, options.ansi);
      if (type) return expressions.map((expression) => cast(expression, type));
      const found = [...new Set(types.map(typeName))].join(' and ');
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
    overload: overloadsOf(name, environment.registry)[0],
    args: [expression],
    type: isTry ? nullableThroughout(type) : type,
    nullable: isTry || expression.nullable || castMayGiveNull(expression.type, type),
    sql: expression.sql,
    span,
  });
}
