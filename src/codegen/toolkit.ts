// What a function's `emit` is written with.
export type { Accumulator, EmitContext, LazyCode } from './emit-context.ts';
export {
  and,
  andThen,
  Bound,
  binary,
  type Code,
  choose,
  constant,
  FALSE,
  type Hole,
  isNegative,
  js,
  not,
  or,
  plus,
  TRUE,
  type Variable,
} from './source/code.ts';
export type { FunctionBuilder } from './source/function-builder.ts';
export { boundOf } from './values/bounds.ts';
export { box, constantBytes, heldIn, literalCode, unbox } from './values/boxing.ts';
export { emitCompare, emitEqual, emitIndexIn, emitOrdered, emitSame, hasBytesAt } from './values/comparing.ts';
export {
  areNumbers,
  asBigInt,
  computeExact,
  exactArithmetic,
  exactLiteral,
  storedWords,
} from './values/exact.ts';
export { accumulator, holder } from './values/holders.ts';
export { approximately, fromLimbs } from './values/limbs.ts';
export { withoutNegativeZeros } from './values/negative-zeros.ts';
export { nullWhen, unlessNull } from './values/nulls.ts';
export { rangeOf } from './values/read.ts';
export { repeatTest, SeenKeys } from './values/seen-keys.ts';
export {
  isScalarType,
  ListCode,
  MapCode,
  nullOf,
  ScalarCode,
  type Sequence,
  StreamCode,
  StructCode,
  TextCode,
  type ValueCode,
} from './values/value-code.ts';
export { ListWriter, TextWriter } from './values/writers.ts';
