// A call with OVER becomes a `$window` call, whose arguments are all that it computes from a row. To a grouping or a subquery
// it is then a function like any other, until window-plans.ts takes it out.
import { isOrderable } from '../../columnar/type-traits.ts';
import type { Analysis, Overload, Parameter } from '../definition.ts';
import { errorAt, locate, mismatch, ScheeliteError, type Span, shortened } from '../errors.ts';
import { type Call, callOf, type Expression, traitsOf } from '../expression.ts';
import { quoted, suggestion } from '../suggest.ts';
import type { FrameBound, FrameSyntax, SortOrder, Syntax, SyntaxOf, WindowSyntax } from '../syntax.ts';
import { childrenOf, referencesOf, transformUp, walk, withChildren } from '../traversal.ts';
import type { WindowUse } from '../window.ts';
import { analysisOf, roleOf } from './calls.ts';
import type { Environment } from './environment.ts';
import type { Column } from './scope.ts';
import { analyzeFrame } from './window-frames.ts';

const OPERANDS: Parameter = {
  expected: 'any value',
  accepts: () => true,
  castsTo: () => [],
  takesNull: true,
  atLeast: 0,
};
const NEEDS_WHOLE_PARTITION = /^(median|\$?percentile_(cont|disc)|\$(listagg|string_agg))$/;

export const hasWindow = (expression: Expression): boolean => traitsOf(expression).hasWindow;

export function refuseWindow(expression: Expression, clause: string, span: Span | undefined): void {
  if (!hasWindow(expression)) return;
  const condition =
    clause === 'WHERE' || clause === 'HAVING'
      ? 'WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE'
      : 'UNSUPPORTED_EXPR_FOR_OPERATOR';
  throw errorAt(
    span,
    condition,
    `A window cannot stand in ${clause}. Select it under a name and use that, or test it in QUALIFY.`,
  );
}

/** Visits the operands in the order that a `$window` call has them. */
export function mapOperands(use: WindowUse, change: (operand: Expression) => Expression): WindowUse {
  return {
    ...use,
    call: withChildren(use.call, childrenOf(use.call).map(change)) as Call,
    partitionBy: use.partitionBy.map(change),
    orderBy: use.orderBy.map((order) => ({ ...order, key: change(order.key) })),
  };
}

/** Refuses a function that cannot have OVER, or must. */
export function checkOver(syntax: SyntaxOf<'call'>, environment: Environment): void {
  const { name, over, distinct, span } = syntax;
  const role = roleOf(syntax, environment);
  if (over === undefined) {
    if (role === 'window')
      throw errorAt(
        span,
        'WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE',
        `${name} needs a window, as in ${name}(…) OVER (ORDER BY x).`,
      );
  } else if (role === 'generator')
    throw errorAt(span, 'UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS', 'A generator cannot have OVER.');
  else if (role === 'scalar')
    throw errorAt(
      span,
      'UNSUPPORTED_EXPR_FOR_WINDOW',
      `OVER needs an aggregate or a window function, and ${name} is neither.`,
    );
  else if (role === 'aggregate' && distinct)
    throw errorAt(
      span,
      'DISTINCT_WINDOW_FUNCTION_UNSUPPORTED',
      'An aggregate over a window takes no DISTINCT. To count different values, write size(collect_set(x) OVER …).',
    );
}

/** `resolved` is the call without OVER. An aggregate may have been rewritten to several, each of which gets the window. */
export function overWindow(
  resolved: Expression,
  syntax: SyntaxOf<'call'>,
  analyze: (syntax: Syntax) => Expression,
  environment: Environment,
): Expression {
  const { name, span } = syntax;
  try {
    const window = windowOf(syntax.over as WindowSyntax | string, environment);
    const partitionBy = window.partitionBy.map(analyze);
    const orderBy = window.orderBy.map((order) => ({ ...order, key: analyze(order.key) }));
    checkKeys(partitionBy, orderBy);
    if (
      NEEDS_WHOLE_PARTITION.test(name) &&
      (orderBy.length > 0 || window.frame?.bounds.some((bound) => !String(bound).startsWith('UNBOUNDED')))
    )
      throw new ScheeliteError(
        'INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC',
        `The window of ${name.replace('$', '')} can have only PARTITION BY.`,
      );
    const bound = (each: FrameBound): FrameBound<Expression> =>
      typeof each === 'string' ? each : { ...each, offset: analyze(each.offset) };
    const written = window.frame && { ...window.frame, bounds: window.frame.bounds.map(bound) };
    const { frame, text } = frameOf(resolved, written, orderBy, analysisOf(name, { span }, environment));
    const wrapped = new Map<Expression, Expression>();
    walk(resolved, (call) => {
      if (call.kind !== 'call' || call.overload.role === 'scalar') return true;
      wrapped.set(call, windowCall({ call, partitionBy, orderBy, frame }, span));
      return false;
    });
    const parts = [
      listed(
        'PARTITION BY',
        partitionBy.map(({ sql }) => sql),
      ),
      listed('ORDER BY', orderBy.map(orderText)),
      text,
    ];
    return {
      ...transformUp(resolved, (each) => each, wrapped),
      sql: `${resolved.sql} OVER (${parts.join('')})`,
      metadata: undefined,
    };
  } catch (error) {
    throw locate(error, { span });
  }
}

const listed = (clause: string, texts: readonly string[]): string =>
  texts.length > 0 ? `${clause} ${texts.join(', ')} ` : '';

const orderText = ({ key, descending, nullsFirst }: SortOrder<Expression>): string =>
  `${key.sql} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;

function windowOf(over: WindowSyntax | string, { windows }: Environment): WindowSyntax {
  if (typeof over !== 'string') return over;
  const window = windows?.get(over);
  if (window) return window;
  const advice = suggestion(over, [...(windows?.keys() ?? [])], 'windows') || ' Define it in a WINDOW clause.';
  throw new ScheeliteError('MISSING_WINDOW_SPECIFICATION', `There is no window ${quoted(over)}.${advice}`);
}

function checkKeys(partitionBy: readonly Expression[], orderBy: readonly SortOrder<Expression>[]): void {
  const reason = ({ sql }: Expression): string => `${shortened(sql)} holds maps, which have no order.`;
  for (const { key } of orderBy) if (!isOrderable(key.type)) throw mismatch('INVALID_ORDERING_TYPE', reason(key));
  for (const key of partitionBy)
    if (!isOrderable(key.type)) throw new ScheeliteError('EXPRESSION_TYPE_IS_NOT_ORDERABLE', reason(key));
}

function frameOf(
  resolved: Expression,
  written: FrameSyntax<Expression> | undefined,
  orderBy: readonly SortOrder<Expression>[],
  analysis: Analysis,
): ReturnType<typeof analyzeFrame> {
  const call = resolved.kind === 'call' && resolved.overload.role === 'window' ? resolved : undefined;
  if (call && orderBy.length === 0)
    throw new ScheeliteError('WINDOW_FUNCTION_FRAME_NOT_ORDERED', `${analysis.name} needs an ORDER BY in its window.`);
  const usual: FrameSyntax<Expression> =
    orderBy.length > 0
      ? { unit: 'RANGE', bounds: ['UNBOUNDED PRECEDING', 'CURRENT ROW'] }
      : { unit: 'ROWS', bounds: ['UNBOUNDED PRECEDING', 'UNBOUNDED FOLLOWING'] };
  const fixed = call?.overload.ownFrame?.(call.args);
  const own = fixed && analyzeFrame(fixed, orderBy, analysis);
  const given = written && analyzeFrame(written, orderBy, analysis);
  if (own && given && own.text !== given.text)
    throw new ScheeliteError(
      'WINDOW_FUNCTION_AND_FRAME_MISMATCH',
      `${analysis.name} has a frame of its own. Leave ROWS or RANGE out of its window.`,
    );
  return own ?? given ?? analyzeFrame(usual, orderBy, analysis);
}

function windowCall(use: WindowUse, span: Span | undefined): Call {
  const args: Expression[] = [];
  mapOperands(use, (operand) => args[args.push(operand) - 1]);
  for (const used of args.flatMap(referencesOf) as Column[]) {
    if (used.id < 0)
      throw new ScheeliteError(
        'MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT',
        `A window cannot use the lambda variable ${quoted(used.name)}.`,
      );
    if (used.lateral)
      throw new ScheeliteError(
        'UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_WINDOW',
        `A window cannot use ${quoted(used.name)} from its own select list. Write its expression out.`,
      );
  }
  const overload: Overload = {
    role: 'scalar',
    takes: [OPERANDS],
    varies: 'each query',
    window: use,
    prepare() {
      throw new ScheeliteError(
        'UNSUPPORTED_EXPR_FOR_OPERATOR',
        'A window can stand only in a select list or in QUALIFY.',
      );
    },
  };
  const { type, nullable, sql } = use.call;
  return callOf({ function: '$window', overload, args, type, nullable, sql, span });
}
