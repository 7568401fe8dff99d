// What definitions ask of their arguments' types, which their parameters have already checked.
import type { Expression } from '../catalyst/expression.ts';
import type { ArrayType, DataType, DecimalType, MapType } from '../columnar/types.ts';

export const arrayTypeOf = ({ type }: Pick<Expression, 'type'>): ArrayType => type as ArrayType;
export const mapTypeOf = ({ type }: Pick<Expression, 'type'>): MapType => type as MapType;
export const decimalTypeOf = ({ type }: Pick<Expression, 'type'>): DecimalType => type as DecimalType;

/** For `returns`. */
export const typeOfFirst = ([first]: readonly Expression[]): DataType => first.type;

/** For `nullable`, and for whether a collection of these can hold a null. */
export const anyNullable = (args: readonly Expression[]): boolean => args.some(({ nullable }) => nullable);
