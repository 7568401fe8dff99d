// What a function definition is, as the analyzer and the engines see it. src/functions/define.ts adds the typed face.

import type { DataType } from '../columnar/types.ts';
import type { Value } from '../columnar/values.ts';
import type { Call, Expression, Literal } from './expression.ts';
import type { SqlOptions } from './options.ts';
import type { Subquery } from './plan.ts';
import type { FrameSyntax } from './syntax.ts';
import type { Place, WindowUse } from './window.ts';

export interface Parameter {
  /** What it takes, in words for an error message. */
  readonly expected: string;
  readonly accepts: (type: DataType) => boolean;
  /** The types to try casting to, in order, when an argument is not accepted as it is. */
  readonly castsTo: (type: DataType) => readonly DataType[];
  /** The argument may be null; otherwise a null makes the call null and skips later arguments. */
  readonly takesNull?: boolean;
  /** The function gets a way to evaluate the argument, not its value. */
  readonly lazy?: boolean;
  /** Generated code visits every element exactly once, so the array need not be built. */
  readonly streamed?: boolean;
  /** Must be foldable, and is a literal by the time `returns` sees it. */
  readonly constant?: boolean;
  readonly optional?: boolean;
  readonly default?: Literal;
  /** Takes all remaining arguments, at least this many. */
  readonly atLeast?: number;
  readonly lambda?: LambdaShape;
}

export interface LambdaShape {
  /** The variables on offer, given the arguments before the lambda. */
  readonly variables: (
    args: readonly Expression[],
    options: SqlOptions,
  ) => readonly { type: DataType; nullable: boolean }[];
  /** How many of them a lambda must declare, if not all. */
  readonly required?: number;
}

/** What a definition can ask of the analyzer. */
export interface Analysis {
  /** The name the function was called by. */
  readonly name: string;
  /** The name of each argument that is a column, an alias or an extracted field. */
  readonly argumentNames: readonly (string | undefined)[];
  /** Whether an aggregate is called with DISTINCT. */
  readonly distinct?: boolean;
  readonly options: SqlOptions;
  readonly call: (name: string, ...args: Expression[]) => Expression;
  /** `call`, for more arguments than can be spread. */
  readonly callWith: (name: string, args: readonly Expression[]) => Expression;
  readonly cast: (expression: Expression, type: DataType) => Expression;
  /** Casts all to their common type, or throws the `DATATYPE_MISMATCH` of that kind (by default `DATA_DIFF_TYPES`). */
  readonly unify: (expressions: readonly Expression[], mismatchKind?: string) => Expression[];
  /** The value of a foldable expression, or undefined for another. */
  readonly fold: (expression: Expression) => Value | undefined;
}

/** What `evaluate` knows of its call. */
export interface CallContext {
  readonly name: string;
  readonly type: DataType;
  readonly args: readonly Expression[];
  readonly argumentTypes: readonly DataType[];
  readonly options: SqlOptions;
  /** When the running query began, in microseconds. */
  readonly now: () => bigint;
  /** Throws, or gives null in a `try_` function. */
  readonly fail: (condition: string, reason: string) => null;
  /** Throws under ANSI, and otherwise gives null. */
  readonly reject: (condition: string, reason: string) => null;
}

/** An aggregate over plain values. A state must survive `structuredClone`, and may be changed in place. */
export interface Reducer<State = unknown, Arguments = readonly unknown[]> {
  initial(): State;
  update(state: State, args: Arguments): State;
  /** `later` comes from rows after those of `earlier`. It stays as it is, and the result shares nothing with it that can change. */
  merge(earlier: State, later: State): State;
  /** Leaves the state as it is, and gives a value that later updates do not change. */
  finish(state: State): Value;
  /** For a window: given each row's arguments, or null to skip it, gives the results of frames that only move forward. */
  sliding?(rows: readonly (Arguments | null)[]): (start: number, end: number) => Value;
}

export type Display = (args: readonly string[], name: string, expressions: readonly Expression[]) => string;

export interface Overload {
  /** A generator is a function that returns an array of structs, each of which becomes a row. */
  readonly role: 'scalar' | 'aggregate' | 'generator' | 'window';
  readonly takes: readonly Parameter[];
  /** Spark's names for the parameters, if it lets arguments be given by name. */
  readonly parameterNames?: readonly string[];
  /** Claims the call by its argument types, ahead of overloads without `when`. */
  readonly when?: (types: readonly DataType[], options: SqlOptions) => boolean;
  /** Checks or casts the arguments, before they are checked against `takes`. Lambdas are not among them yet. */
  readonly coerce?: (args: readonly Expression[], analysis: Analysis) => readonly Expression[];
  /** Stands for another expression, and so has no implementation of its own. */
  readonly rewrite?: (args: readonly Expression[], analysis: Analysis) => Expression;
  readonly returns?: DataType | ((args: readonly Expression[], analysis: Analysis) => DataType);
  /** By default a call is nullable when an argument is, unless its parameter takes null. */
  readonly nullable?: boolean | ((args: readonly Expression[], analysis: Analysis) => boolean);
  /** The call in a column's name. 'rewritten' shows what `rewrite` made. */
  readonly display?: Display | 'rewritten';
  /** A cheaper expression with the same value, for the optimizer. */
  readonly simplify?: (call: Call, analysis: Analysis) => Expression | undefined;
  readonly varies?: 'each call' | 'each query';
  /** Runs as under ANSI, but gives null where it would fail. Errors in its arguments still throw. */
  readonly isTry?: boolean;
  /** Evaluates its arguments from right to left, as Spark's division does. */
  readonly lastArgumentFirst?: boolean;
  /** A generator that gives a row of nulls for a null or empty input. */
  readonly outer?: boolean;
  /** A user's function, whose name stays out of generated code. With a module, a worker can load it too. */
  readonly user?: { readonly module?: unknown };
  /** A subquery is a call: its arguments are the values that IN looks for, and then those of its parameters. */
  readonly subquery?: Subquery;
  /** A call with OVER becomes one of `$window`: its arguments are that call's, and then the window's keys. */
  readonly window?: WindowUse;
  /** A window function's reference. */
  readonly atPlace?: (place: Place) => Value;
  /** The only frame that a window function can have. */
  readonly ownFrame?: (args: readonly Expression[]) => FrameSyntax<Expression>;
  readonly prepare?: (context: CallContext) => (args: readonly unknown[]) => Value;
  readonly reducer?: (context: CallContext) => Reducer;
  /** Generates code. Only src/codegen knows its type. */
  readonly emit?: unknown;
  /** The generated code is straight-line and harmless on any values, so it can run without testing for null. */
  readonly speculative?: boolean;
}

export interface Documentation {
  /** The call with named parameters. In the DSL, a string is a literal for a 'quoted' one, and otherwise a column. */
  readonly usage: string;
  readonly summary: string;
  /** Expressions or queries, with their results as Spark casts them to a string. */
  readonly examples: Readonly<Record<string, string | null>>;
}

/** Several definitions may share a name: one documents it, and the others add overloads. */
export interface FunctionDefinition {
  readonly names: readonly string[];
  readonly overloads: readonly Overload[];
  readonly documentation?: Documentation;
}

/** The parameter that takes the argument at this position. */
export function parameterAt({ takes }: Overload, position: number): Parameter {
  return takes[Math.min(position, takes.length - 1)];
}

/** One entry a parameter: the arguments of a repeating parameter become an array. */
export function groupArguments<T>({ takes }: Overload, args: T[]): (T | T[])[] {
  const last = takes.length - 1;
  return takes[last]?.atLeast === undefined ? args : [...args.slice(0, last), args.slice(last)];
}
