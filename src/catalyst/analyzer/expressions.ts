import { isNested, typeName } from '../../columnar/type-traits.ts';
import { INT } from '../../columnar/types.ts';
import { checkCast } from '../coercion/cast-rules.ts';
import { errorAt, locate } from '../errors.ts';
import { type Expression, literal, traitsOf } from '../expression.ts';
import { MAX_NESTING, type Syntax, type SyntaxOf, tooDeep } from '../syntax.ts';
import { referencesOf } from '../traversal.ts';
import { checkAggregate, checkAggregateFilter } from './aggregate-checks.ts';
import { castTo, resolveCall, roleOf } from './calls.ts';
import type { Context, Environment } from './environment.ts';
import { checkSyntaxSize } from './extent.ts';
import { extract } from './extraction.ts';
import { type PendingLambda, pendingLambda } from './lambdas.ts';
import { resolveLiteral, resolveTypedLiteral } from './literals.ts';
import { argumentsInOrder } from './named-arguments.ts';
import { analyzeName } from './names.ts';
import { countsRows, expandStar } from './stars.ts';
import { analyzeSubquery } from './subqueries.ts';
import { checkOver, overWindow } from './windows.ts';

/** Operators whose chains may be of any length, because every pass follows their left sides in a loop. */
const CHAINING = new Set(['+', '-', '*', '&', '|', '^', 'and', 'or', 'concat']);

export function analyze(syntax: Syntax, outer: Context): Expression {
  if (!outer.depth) checkSyntaxSize(syntax);
  const context = { ...outer, depth: (outer.depth ?? 0) + 1 };
  if (context.depth > MAX_NESTING) throw tooDeep(syntax.span);
  const chain: SyntaxOf<'call'>[] = [];
  let first = syntax;
  for (; first.kind === 'call' && CHAINING.has(first.name) && first.args[0]?.kind === 'call'; first = first.args[0]) {
    chain.push(first);
  }
  return chain.reduceRight((left, link) => analyzeCall(link, context, left), analyzeNode(first, context));
}

function analyzeNode(syntax: Syntax, context: Context): Expression {
  const { environment } = context;
  switch (syntax.kind) {
    case 'literal':
      return resolveLiteral(syntax.type, syntax.value, environment);
    case 'typed literal':
      return resolveTypedLiteral(syntax, environment);
    case 'name':
      return analyzeName(syntax, context);
    case 'parameter':
      return analyze(parameterValue(syntax, environment), context);
    case 'extract':
      return extract(analyze(syntax.child, context), analyze(syntax.key, context), syntax.span, environment);
    case 'cast':
      return asComputed(analyzeCast(syntax, context));
    case 'alias': {
      const child = analyze(syntax.child, context);
      return { ...child, sql: `${child.sql} AS ${syntax.names[0]}`, metadata: syntax.metadata ?? child.metadata };
    }
    case 'call':
      if (environment.timeWindows?.has(syntax)) return environment.timeWindows.get(syntax) as Expression;
      return asComputed(analyzeCall(syntax, context));
    case 'subquery':
      return analyzeSubquery(
        syntax,
        syntax.values.map((value) => analyze(value, context)),
        context,
      );
    case 'star':
      throw errorAt(
        syntax.span,
        'INVALID_USAGE_OF_STAR_OR_REGEX',
        '* can stand only in a select list or among the arguments of a function.',
      );
    case 'lambda':
      throw errorAt(
        syntax.span,
        'INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION',
        'A lambda must be an argument of a function such as transform.',
      );
  }
}

const asComputed = (expression: Expression): Expression =>
  expression.kind === 'literal' ? { ...expression, isComputed: true } : expression;

function parameterValue({ name, span }: SyntaxOf<'parameter'>, { parameters }: Environment): Syntax {
  const value = parameters?.get(name);
  if (!value)
    throw errorAt(span, 'UNBOUND_SQL_PARAMETER', `Pass a value for :${name}, as in sql(text, { ${name}: … }).`);
  checkSyntaxSize(value);
  return value;
}

function analyzeCast({ child, type, isTry, span }: SyntaxOf<'cast'>, context: Context): Expression {
  const { environment } = context;
  const value = analyze(child, context);
  try {
    checkCast(value.type, type, isTry ? 'try' : environment.options.ansi ? 'ansi' : 'legacy');
  } catch (error) {
    throw locate(error, { span });
  }
  const sql = isNested(type)
    ? value.sql
    : `${isTry ? 'TRY_' : ''}CAST(${value.sql} AS ${typeName(type).toUpperCase()})`;
  return { ...castTo(value, type, span, environment, isTry), sql, metadata: undefined };
}

/** `first` is the first argument, where a chain has already analysed it. */
function analyzeCall(call: SyntaxOf<'call'>, outer: Context, first?: Expression): Expression {
  const { name, distinct, span, overloads } = call;
  checkOver(call, outer.environment);
  const role = roleOf(call, outer.environment);
  const isAggregate = role === 'aggregate' && call.over === undefined;
  const isOperator = call.args.length === 2 && !/^[\w$]/.test(name);
  const context = isAggregate ? { ...outer, scope: outer.aggregateScope ?? outer.scope } : outer;
  const args: (Expression | PendingLambda)[] = [];
  const argumentNames: (string | undefined)[] = [];
  const add = (arg: Expression | PendingLambda, label?: string): void => {
    args.push(arg);
    argumentNames.push(label);
  };
  const written = argumentsInOrder(call, overloads ?? outer.environment.registry.overloadsOf(name));
  for (const [i, arg] of written.entries()) {
    if (i === 0 && first) add(first);
    else if (arg.kind === 'lambda') add(pendingLambda(arg, context, analyze));
    else if (arg.kind !== 'star' || isOperator) add(analyze(arg, context), fieldName(arg));
    else if (name === 'count' && call.args.length === 1 && countsRows(arg, distinct, context)) add(literal(INT, 1));
    else for (const column of expandStar(arg, context)) add(column.expression, column.name);
  }
  const filter = call.filter && analyze(call.filter, context);
  const resolved = resolveCall(name, args, { span, distinct, filter, argumentNames, overloads }, context.environment);
  const around = context.environment.outer;
  const used = isAggregate && around ? referencesOf(resolved) : [];
  // An aggregate of nothing but the outer query's columns belongs to that query.
  if (around && used.length > 0 && used.every((each) => around.has(each))) {
    if (traitsOf(resolved).hasSubquery)
      throw errorAt(
        span,
        'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE',
        "An aggregate of the outer query's columns cannot hold a subquery.",
      );
    return around.parameterFor(analyze(call, around.context));
  }
  if (isAggregate)
    checkAggregate(
      args.filter((arg) => arg.kind !== 'pending'),
      filter,
      span,
    );
  else if (role === 'aggregate') checkAggregateFilter(filter, span);
  else if (distinct || filter) {
    throw errorAt(
      span,
      'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX',
      `DISTINCT and FILTER need an aggregate, and ${name} is none.`,
    );
  }
  if (call.over === undefined) return resolved;
  return overWindow(resolved, call, (part) => analyze(part, context), context.environment);
}

/** The name that an argument gives to a struct's field. */
function fieldName(syntax: Syntax): string | undefined {
  if (syntax.kind === 'alias') return syntax.names[0];
  if (syntax.kind === 'name') return syntax.parts.at(-1);
  const key = syntax.kind === 'extract' ? syntax.key : undefined;
  return key?.kind === 'literal' && typeof key.value === 'string' ? key.value : undefined;
}
