// What a function can take. Each parameter carries the types that `evaluate` and `emit` see its argument as.
import { asDecimal } from '../catalyst/coercion/decimals.ts';
import type { LambdaShape, Parameter } from '../catalyst/definition.ts';
import { literal } from '../catalyst/expression.ts';
import type { LazyCode } from '../codegen/emit-context.ts';
import type {
  ListCode,
  MapCode,
  ScalarCode,
  Sequence,
  StructCode,
  TextCode,
  ValueCode,
} from '../codegen/values/value-code.ts';
import { isIntegral, isNumeric, sameType, typeName } from '../columnar/type-traits.ts';
import type { DataType } from '../columnar/types.ts';
import * as types from '../columnar/types.ts';
import type { MapValue, Value } from '../columnar/values.ts';

export interface Takes<Plain, Compiled> extends Parameter {
  /** For the type checker only. */
  readonly seenAs?: { plain: Plain; compiled: Compiled };
}

export type AnyTakes = Takes<unknown, unknown>;
export type PlainOf<P> = P extends Takes<infer Plain, unknown> ? Plain : never;
export type CompiledOf<P> = P extends Takes<unknown, infer Compiled> ? Compiled : never;

/** Just this type, and what Spark casts to it unasked. */
export function typed<Plain, Compiled>(type: DataType): Takes<Plain, Compiled> {
  return { expected: typeName(type), accepts: (given) => sameType(given, type), castsTo: () => [type] };
}

/** Any type that `accepts` allows. Another is cast, if Spark does that unasked, to the first type of `castsTo` it can be. */
export function family<Plain, Compiled>(
  expected: string,
  accepts: Parameter['accepts'],
  castsTo: Parameter['castsTo'] = () => [],
): Takes<Plain, Compiled> {
  return { expected, accepts, castsTo };
}

const ofKind = (kind: DataType['kind']) => (type: DataType) => type.kind === kind;
const forNull = (type: DataType) => (given: DataType) => (given.kind === 'void' ? [type] : []);

export const boolean: Takes<boolean, ScalarCode> = typed(types.BOOLEAN);
export const int: Takes<number, ScalarCode> = typed(types.INT);
export const bigint: Takes<bigint, ScalarCode> = typed(types.BIGINT);
export const float: Takes<number, ScalarCode> = typed(types.FLOAT);
export const double: Takes<number, ScalarCode> = typed(types.DOUBLE);
export const string: Takes<string, TextCode> = typed(types.STRING);
export const binary: Takes<Uint8Array, TextCode> = typed(types.BINARY);
export const date: Takes<number, ScalarCode> = typed(types.DATE);
export const timestamp: Takes<bigint, ScalarCode> = typed(types.TIMESTAMP);
export const timestampNtz: Takes<bigint, ScalarCode> = typed(types.TIMESTAMP_NTZ);
export const yearMonth: Takes<number, ScalarCode> = family(
  'a year-month interval',
  ofKind('year_month'),
  forNull(types.YEAR_MONTH),
);
export const dayTime: Takes<bigint, ScalarCode> = family(
  'a day-time interval',
  ofKind('day_time'),
  forNull(types.DAY_TIME),
);

export const any: Takes<Value, ValueCode> = family('any value', () => true);
export const decimal: Takes<bigint, ScalarCode> = family('a decimal', ofKind('decimal'), (given) => [asDecimal(given)]);
export const integral: Takes<number | bigint, ScalarCode> = family('an integer', isIntegral, forNull(types.INT));
export const numeric: Takes<number | bigint, ScalarCode> = family('a number', isNumeric, () => [types.DOUBLE]);
export const array: Takes<readonly Value[], ListCode> = family(
  'an array',
  ofKind('array'),
  forNull(types.arrayOf(types.VOID)),
);
export const map: Takes<MapValue, MapCode> = family(
  'a map',
  ofKind('map'),
  forNull(types.mapOf(types.VOID, types.VOID)),
);
export const struct: Takes<readonly Value[], StructCode> = family('a struct', ofKind('struct'));

/** An array that `emit` visits with one `forEach`, to its end, on every path. `filter` or `transform` then builds none. */
export const streamedArray: Takes<readonly Value[], Sequence> = { ...array, seenAs: undefined, streamed: true };

export function oneOf<const Choices extends readonly AnyTakes[]>(
  ...choices: Choices
): Takes<PlainOf<Choices[number]>, CompiledOf<Choices[number]>> {
  return {
    expected: choices.map(({ expected }) => expected).join(' or '),
    accepts: (type) => choices.some((choice) => choice.accepts(type)),
    castsTo: (type) => choices.flatMap((choice) => choice.castsTo(type)),
  };
}

const modified = <Plain, Compiled>(parameter: Parameter, changes: Partial<Parameter>): Takes<Plain, Compiled> => ({
  ...parameter,
  ...changes,
});

/** Nothing is cast to it but an untyped NULL. */
export function strict<P, C>(parameter: Takes<P, C>): Takes<P, C> {
  return modified(parameter, { castsTo: (type) => (type.kind === 'void' ? parameter.castsTo(type) : []) });
}

/** Nothing is cast to it at all. */
export const exactly = <P, C>(parameter: Takes<P, C>): Takes<P, C> => modified(parameter, { castsTo: () => [] });

/** The function sees a null too, and decides what comes of it. */
export const orNull = <P, C>(parameter: Takes<P, C>): Takes<P | null, C> => modified(parameter, { takesNull: true });

/** Must be a constant. It is a literal by the time `returns` and `rewrite` see it. */
export const foldable = <P, C>(parameter: Takes<P, C>): Takes<P, C> => modified(parameter, { constant: true });

export const optional = <P, C>(parameter: Takes<P, C>): Takes<P | undefined, C | undefined> =>
  modified(parameter, { optional: true });

/** Optional. The default is an argument like any other, and so shows in the column's name. */
export function withDefault<P, C>(parameter: Takes<P, C>, value: P & Value, sql?: string): Takes<P, C> {
  return modified(parameter, { optional: true, default: literal(parameter.castsTo(types.VOID)[0], value, sql) });
}

/** All the remaining arguments, as an array. */
export const many = <P, C>(parameter: Takes<P, C>, atLeast = 0): Takes<readonly P[], readonly C[]> =>
  modified(parameter, { atLeast });

/** Evaluated only if, and each time, the function calls it. */
export const lazy = <P, C>(parameter: Takes<P, C>): Takes<() => P | null, LazyCode<C>> =>
  modified(parameter, { lazy: true });

/** A lambda whose body has a type that `returns` takes. Its variables depend on the arguments before it. */
export function lambda<P, C>(
  returns: Takes<P, C>,
  variables: LambdaShape['variables'],
  required?: number,
): Takes<(...values: Value[]) => P | null, (...values: ValueCode[]) => C> {
  return modified(returns, { lambda: { variables, required } });
}
