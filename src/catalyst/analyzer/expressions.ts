import { containsType, isNested, typeName } from '../../columnar/type-traits.ts';
import { type DataType, INT, STRING } from '../../columnar/types.ts';
import { checkCast } from '../coercion/cast-rules.ts';
import { errorAt, locate, type Span } from '../errors.ts';
import { type Attribute, type Expression, LAMBDA_VARIABLE, lambdaOf, literal, traitsOf } from '../expression.ts';
import { quoted } from '../suggest.ts';
import { MAX_NESTING, type Syntax, type SyntaxOf, tooDeep } from '../syntax.ts';
import { castTo, type PendingLambda, resolveCall } from './calls.ts';
import type { Environment } from './environment.ts';
import { checkSyntaxSize } from './extent.ts';
import { extract } from './extraction.ts';
import { resolveLiteral, resolveTypedLiteral } from './literals.ts';
import { type Column, renamed, Scope, sameName } from './scope.ts';
import { withoutPaths } from './star-except.ts';

/** Operators whose chains may be of any length, because every pass follows their left sides in a loop. */
const CHAINING = new Set(['+', '-', '*', '&', '|', '^', 'and', 'or', 'concat']);
const WITHOUT_PARENTHESES = new Set(['current_date', 'current_timestamp']);
const MAX_LAMBDA_VARIABLES = 4;

export interface Context {
  readonly environment: Environment;
  readonly scope: Scope;
  /** The scope inside an aggregate function, where it differs. */
  readonly aggregateScope?: Scope;
  readonly lambdaDepth?: number;
  readonly depth?: number;
}

export interface Named {
  readonly name: string;
  readonly expression: Expression;
}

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
      return analyzeName(syntax.parts, syntax.span, context);
    case 'parameter': {
      const value = environment.parameters?.get(syntax.name);
      if (value) checkSyntaxSize(value);
      if (value) return analyze(value, context);
      throw errorAt(
        syntax.span,
        'UNBOUND_SQL_PARAMETER',
        `Pass a value for :${syntax.name}, as in sql(text, { ${syntax.name}: … }).`,
      );
    }
    case 'extract':
      return extract(analyze(syntax.child, context), analyze(syntax.key, context), syntax.span, environment);
    case 'cast':
      return analyzeCast(syntax, context);
    case 'alias': {
      const child = analyze(syntax.child, context);
      return { ...child, sql: `${child.sql} AS ${syntax.names[0]}`, metadata: syntax.metadata ?? child.metadata };
    }
    case 'call':
      return analyzeCall(syntax, context);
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

function analyzeName(parts: readonly string[], span: Span | undefined, { scope, environment }: Context): Expression {
  const found = scope.find(parts, span);
  if (!found) {
    const name = parts.join('.').toLowerCase();
    if (WITHOUT_PARENTHESES.has(name)) return resolveCall(name, [], { span }, environment);
    throw scope.unresolved(parts, span);
  }
  const { column, length } = found;
  const base = column.id < 0 ? column : usable(renamed(column, parts[length - 1]), span);
  return parts
    .slice(length)
    .reduce<Expression>((child, name) => extract(child, literal(STRING, name), span, environment), base);
}

/** Kept, since a wide struct may be named once for each of its fields. */
const usableTypes = new WeakSet<DataType>();

export function usable(column: Column, span?: Span): Column {
  const { type } = column;
  if (type.kind === 'unsupported' && type.error) throw errorAt(span, type.error.condition, type.error.reason);
  if (usableTypes.has(type)) return column;
  if (!containsType(type, ({ kind }) => kind === 'unsupported')) {
    usableTypes.add(type);
    return column;
  }
  throw errorAt(
    span,
    'UNSUPPORTED_ARROWTYPE',
    `Column ${quoted(column.name)} has the type ${typeName(column.type)}. Select the other columns.`,
  );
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

function analyzeCall(call: SyntaxOf<'call'>, outer: Context, first?: Expression): Expression {
  const { name, distinct, span } = call;
  const { overloads } = call;
  const isAggregate = (overloads ?? outer.environment.registry.overloadsOf(name))?.[0].role === 'aggregate';
  const context = isAggregate ? { ...outer, scope: outer.aggregateScope ?? outer.scope } : outer;
  const args: (Expression | PendingLambda)[] = [];
  const argumentNames: (string | undefined)[] = [];
  const add = (arg: Expression | PendingLambda, label?: string): void => {
    args.push(arg);
    argumentNames.push(label);
  };
  for (const [i, arg] of call.args.entries()) {
    if (i === 0 && first) add(first);
    else if (arg.kind === 'lambda') add(pendingLambda(arg, context));
    else if (arg.kind !== 'star' || (call.args.length === 2 && !/^[\w$]/.test(name)))
      add(analyze(arg, context), fieldName(arg));
    else if (name === 'count' && call.args.length === 1 && countsRows(arg, distinct, context)) add(literal(INT, 1));
    else for (const column of expandStar(arg, context)) add(column.expression, column.name);
  }
  const filter = call.filter && analyze(call.filter, context);
  const resolved = resolveCall(name, args, { span, distinct, filter, argumentNames, overloads }, context.environment);
  if (isAggregate) checkAggregate(args, filter, span);
  else if (distinct || filter) {
    throw errorAt(
      span,
      'INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX',
      `DISTINCT and FILTER need an aggregate, and ${name} is none.`,
    );
  }
  return resolved;
}

function countsRows({ qualifier, span }: SyntaxOf<'star'>, distinct: boolean | undefined, { scope }: Context): boolean {
  if (qualifier.length === 0) return !distinct;
  if (!scope.columns.some((column) => sameName(column.qualifier, qualifier.join('.')))) return false;
  throw errorAt(span, 'INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT', 'Write count(*), or list the columns.');
}

function checkAggregate(
  args: readonly (Expression | PendingLambda)[],
  filter: Expression | undefined,
  span?: Span,
): void {
  const traits = args.flatMap((arg) => (arg.kind === 'pending' ? [] : traitsOf(arg)));
  if (traits.some(({ hasAggregate }) => hasAggregate)) {
    throw errorAt(
      span,
      'NESTED_AGGREGATE_FUNCTION',
      'An aggregate cannot hold another. Compute the inner one in a subquery.',
    );
  }
  if (traits.some(({ deterministic }) => !deterministic)) {
    throw errorAt(
      span,
      'AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION',
      'Compute the random value in a subquery, then aggregate it.',
    );
  }
  if (filter && filter.type.kind !== 'boolean')
    throw errorAt(span, 'INVALID_AGGREGATE_FILTER.NOT_BOOLEAN', 'FILTER needs a boolean condition.');
  if (filter && !traitsOf(filter).deterministic) {
    throw errorAt(span, 'INVALID_AGGREGATE_FILTER.NON_DETERMINISTIC', 'FILTER cannot hold a random value.');
  }
  if (filter && traitsOf(filter).hasAggregate) {
    throw errorAt(span, 'INVALID_AGGREGATE_FILTER.CONTAINS_AGGREGATE', 'FILTER cannot hold an aggregate.');
  }
}

/** The name that an argument gives to a struct's field. */
function fieldName(syntax: Syntax): string | undefined {
  if (syntax.kind === 'alias') return syntax.names[0];
  if (syntax.kind === 'name') return syntax.parts.at(-1);
  const key = syntax.kind === 'extract' ? syntax.key : undefined;
  return key?.kind === 'literal' && typeof key.value === 'string' ? key.value : undefined;
}

function pendingLambda({ parameters, body, span }: SyntaxOf<'lambda'>, context: Context): PendingLambda {
  const bind: PendingLambda['bind'] = (variables, required) => {
    if (parameters.length < required || parameters.length > variables.length) {
      const count = required === variables.length ? required : `${required} or ${variables.length}`;
      throw errorAt(
        span,
        'INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH',
        `This lambda must have ${count} variable(s), not ${parameters.length}.`,
      );
    }
    if (new Set(parameters.map((name) => name.toLowerCase())).size < parameters.length) {
      throw errorAt(
        span,
        'INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES',
        "A lambda's variables need different names.",
      );
    }
    const depth = context.lambdaDepth ?? 0;
    // Numbered by place, so that two lambdas written alike are equal.
    const attributes = parameters.map((name, i): Attribute => {
      const { type, nullable } = variables[i];
      return {
        kind: 'attribute',
        id: -1 - i - depth * MAX_LAMBDA_VARIABLES,
        name,
        type,
        nullable,
        sql: LAMBDA_VARIABLE,
      };
    });
    return lambdaOf(
      attributes,
      analyze(body, { ...context, scope: new Scope(attributes, context.scope), lambdaDepth: depth + 1 }),
    );
  };
  return { kind: 'pending', bind };
}

export function expandStar({ qualifier, except, span }: SyntaxOf<'star'>, context: Context): Named[] {
  const all = starColumns(qualifier, span, context);
  const present = new Set(all.map(({ name }) => name.toLowerCase()));
  const paths = except.map((parts) => {
    if (present.has(parts[0].toLowerCase())) return parts;
    const path = parts.slice((context.scope.find(parts, span)?.length ?? 1) - 1);
    if (present.has(path[0].toLowerCase())) return path;
    throw context.scope.unresolved(parts, span);
  });
  const kept = withoutPaths(all, paths, span, context.environment);
  for (const { expression } of kept) if (expression.kind === 'attribute') usable(expression, span);
  return kept;
}

function starColumns(qualifier: readonly string[], span: Span | undefined, context: Context): Named[] {
  const { scope, environment } = context;
  const columns = scope.columns.filter(
    (column) => qualifier.length === 0 || sameName(column.qualifier, qualifier.join('.')),
  );
  if (qualifier.length === 0 || columns.length > 0)
    return columns.map((column) => ({ name: column.name, expression: column }));
  const struct = scope.find(qualifier, span) && analyzeName(qualifier, span, context);
  if (struct?.type.kind !== 'struct') {
    throw errorAt(
      span,
      'CANNOT_RESOLVE_STAR_EXPAND',
      `${quoted(qualifier.join('.'))} is neither a table nor a struct, so .* cannot follow it.`,
    );
  }
  return struct.type.fields.map(({ name, metadata }, i) => ({
    name,
    expression: {
      ...resolveCall('$field', [struct, literal(INT, i)], { span }, environment),
      sql: `${struct.sql}.${name} AS ${name}`,
      metadata,
    },
  }));
}
