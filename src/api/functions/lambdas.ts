// Functions that take a lambda. It is called once, with columns that stand for its variables, and returns a column.
import type { Column } from '../column.ts';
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

type OverMap<R extends Rule> = <const Input extends ColumnInput, const Body extends ValueInput>(
  map: Input,
  lambda: (key: Part<'key', Input>, value: Part<'value', Input>) => Body,
) => Column<Applied<R, [ColumnTerm<Input>, ValueTerm<Body>]>>;

/** The lambda's value for each element. */
export const transform: OverArray<'transformed'> = (...args) => callColumn('transform', args);
/** The elements for which the lambda is true. */
export const filter: OverArray<'same_array'> = (...args) => callColumn('filter', args);
export const exists: OverArray<'array_test'> = (...args) => callColumn('exists', args);
export const forall: OverArray<'array_test'> = (...args) => callColumn('forall', args);
export const map_filter: OverMap<'same_map'> = (...args) => callColumn('map_filter', args);
export const transform_keys: OverMap<'with_keys'> = (...args) => callColumn('transform_keys', args);
export const transform_values: OverMap<'with_values'> = (...args) => callColumn('transform_values', args);

export function array_sort<const Input extends ColumnInput>(
  array: Input,
  comparator?: (left: Part<'element', Input>, right: Part<'element', Input>) => ValueInput,
): Part<'same_array', Input> {
  return callColumn('array_sort', [array, comparator]);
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
  return callColumn('aggregate', [array, initial, merge, finish]);
}

export const reduce: typeof aggregate = (...args) => callColumn('reduce', args);

export function zip_with<
  const Left extends ColumnInput,
  const Right extends ColumnInput,
  const Body extends ValueInput,
>(
  left: Left,
  right: Right,
  lambda: (left: Part<'element_or_null', Left>, right: Part<'element_or_null', Right>) => Body,
): Column<Applied<'zipped', [ColumnTerm<Left>, ColumnTerm<Right>, ValueTerm<Body>]>> {
  return callColumn('zip_with', [left, right, lambda]);
}

export function map_zip_with<
  const Left extends ColumnInput,
  const Right extends ColumnInput,
  const Body extends ValueInput,
>(
  left: Left,
  right: Right,
  lambda: (key: Part<'key', Left>, left: Part<'value_or_null', Left>, right: Part<'value_or_null', Right>) => Body,
): Column<Applied<'map_zipped', [ColumnTerm<Left>, ColumnTerm<Right>, ValueTerm<Body>]>> {
  return callColumn('map_zip_with', [left, right, lambda]);
}
