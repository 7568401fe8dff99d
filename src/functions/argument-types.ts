// The type of an argument that its parameter has already checked.
import type { Expression } from '../catalyst/expression.ts';
import type { ArrayType, DataType, DecimalType, MapType } from '../columnar/types.ts';

export const arrayTypeOf = ({ type }: Pick<Expression, 'type'>): ArrayType => type as ArrayType;
export const mapTypeOf = ({ type }: Pick<Expression, 'type'>): MapType => type as MapType;
export const decimalTypeOf = ({ type }: Pick<Expression, 'type'>): DecimalType => type as DecimalType;

/** For `returns`. */
export const typeOfFirst = ([first]: readonly Expression[]): DataType => first.type;
