// Functions that take a lambda. It is called once, with columns that stand for its variables, and returns a column.

import { described, invalidArgument } from '../../arguments.ts';
import { Column, valueSyntax } from '../column.ts';
import type { ColumnInput, ColumnTerm, ValueInput, ValueTerm } from '../types/inputs.ts';
import type { Rule } from '../types/rules.ts';
import type { Applied, Known } from '../types/terms.ts';
import { callColumn } from './wrap.ts';

type Part<R extends Rule, Input> = Column<Applied<R, [ColumnTerm<Input>]>>;
type Index = Column<Known<number>>;
/** The body counts only for the mistakes in it. */
type Tested<Body> = Applied<'test', [ValueTerm<Body>]>;

type OverArray<R extends Rule> = <const Input extends ColumnInput, const Body extends ValueInput>(
  array: Input,
  lambda: (element: Part<'element', Input>, index: Index) => Body,
) => Column<Applied<R, [ColumnTerm<Input>, R extends 'transformed' ? ValueTerm<Body> : Tested<Body>]>>;

type OverElements = <const Input extends ColumnInput, const Body extends ValueInput>(
  array: Input,
  lambda: (element: Part<'element', Input>) => Body,
) => Column<Applied<'array_test', [ColumnTerm<Input>, Tested<Body>]>>;

type OverMap<R extends Rule> = <const Input extends ColumnInput, const Body extends ValueInput>(
  map: Input,
  lambda: (key: Part<'key', Input>, value: Part<'value', Input>) => Body,
) => Column<Applied<R, [ColumnTerm<Input>, ValueTerm<Body>]>>;

let variablesMade = 0;

/** As in JavaScript, the function may leave out the last of the `required` variables that SQL has it declare. */
function lambdaOf(lambda: unknown, required: number): Column {
  if (typeof lambda !== 'function')
    throw invalidArgument(`Expected a function of columns, such as (x) => x.plus(1), not ${described(lambda)}.`);
  // No column has such a name, so the variables hide none.
  const parameters = Array.from({ length: Math.max(required, lambda.length) }, () => `x#${++variablesMade}`);
  const body: unknown = lambda(...parameters.map((name) => new Column({ kind: 'name', parts: [name] })));
  if (body === undefined) throw invalidArgument('The lambda must return a column, but it returned nothing.');
  return new Column({ kind: 'lambda', parameters, body: valueSyntax(body) });
}

/** The lambda's value for each element. */
export const transform: OverArray<'transformed'> = (array, lambda) =>
  callColumn('transform', [array, lambdaOf(lambda, 1)]);
/** The elements for which the lambda is true. */
export const filter: OverArray<'same_array'> = (array, lambda) => callColumn('filter', [array, lambdaOf(lambda, 1)]);
/** Whether the lambda is true for some element. */
export const exists: OverElements = (array, lambda) => callColumn('exists', [array, lambdaOf(lambda, 1)]);
/** Whether the lambda is true for every element. */
export const forall: OverElements = (array, lambda) => callColumn('forall', [array, lambdaOf(lambda, 1)]);
/** The entries for which the lambda is true. */
export const map_filter: OverMap<'same_map'> = (map, lambda) => callColumn('map_filter', [map, lambdaOf(lambda, 2)]);
/** The map with the lambda's values as its keys. */
export const transform_keys: OverMap<'with_keys'> = (map, lambda) =>
  callColumn('transform_keys', [map, lambdaOf(lambda, 2)]);
/** The map with the lambda's values as its values. */
export const transform_values: OverMap<'with_values'> = (map, lambda) =>
  callColumn('transform_values', [map, lambdaOf(lambda, 2)]);

/** Ascending with nulls last, or by a comparator that gives a negative number, 0 or a positive one. */
export function array_sort<const Input extends ColumnInput>(
  array: Input,
  comparator?: (left: Part<'element', Input>, right: Part<'element', Input>) => ValueInput,
): Part<'same_array', Input> {
  return callColumn('array_sort', [array, comparator && lambdaOf(comparator, 2)]);
}

type State<Initial> = Part<'first', Initial>;

/** Folds the array, starting from `initial`. */
export function aggregate<
  const Input extends ColumnInput,
  const Initial extends ColumnInput,
  const Merged extends ValueInput,
  const Result extends ValueInput = State<Initial>,
>(
  array: Input,
  initial: Initial,
  merge: (state: State<Initial>, element: Part<'element', Input>) => Merged,
  finish?: (state: State<Initial>) => Result,
): Column<Applied<'first', [ValueTerm<Result>, Applied<'array_test', [ColumnTerm<Input>]>, ValueTerm<Merged>]>> {
  return callColumn('aggregate', [array, initial, lambdaOf(merge, 2), finish && lambdaOf(finish, 1)]);
}

/** The same as `aggregate`. */
export const reduce: typeof aggregate = (array, initial, merge, finish) =>
  callColumn('reduce', [array, initial, lambdaOf(merge, 2), finish && lambdaOf(finish, 1)]);

/** The lambda's value for each pair of elements. Nulls lengthen the shorter array. */
export function zip_with<
  const Left extends ColumnInput,
  const Right extends ColumnInput,
  const Body extends ValueInput,
>(
  left: Left,
  right: Right,
  lambda: (left: Part<'element_or_null', Left>, right: Part<'element_or_null', Right>) => Body,
): Column<Applied<'zipped', [ColumnTerm<Left>, ColumnTerm<Right>, ValueTerm<Body>]>> {
  return callColumn('zip_with', [left, right, lambdaOf(lambda, 2)]);
}

/** The keys of both maps, each with the lambda's value for it. */
export function map_zip_with<
  const Left extends ColumnInput,
  const Right extends ColumnInput,
  const Body extends ValueInput,
>(
  left: Left,
  right: Right,
  lambda: (key: Part<'key', Left>, left: Part<'value_or_null', Left>, right: Part<'value_or_null', Right>) => Body,
): Column<Applied<'map_zipped', [ColumnTerm<Left>, ColumnTerm<Right>, ValueTerm<Body>]>> {
  return callColumn('map_zip_with', [left, right, lambdaOf(lambda, 3)]);
}
