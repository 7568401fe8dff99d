import { containsType, isFloating } from '../../columnar/type-traits.ts';
import { js } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { ListCode, MapCode, ScalarCode, StructCode, type ValueCode } from './value-code.ts';

/** With every -0.0 as 0.0, as Spark has the key of a group or a map. */
export function withoutNegativeZeros(code: FunctionBuilder, value: ValueCode): ValueCode {
  if (!containsType(value.type, isFloating)) return value;
  const facts = { isNull: value.isNull };
  const list = (elements: ListCode): ListCode => withoutNegativeZeros(code, elements) as ListCode;
  if (value instanceof ListCode)
    return new ListCode(value.type, value.length, (i) => withoutNegativeZeros(code, value.at(i)), facts);
  if (value instanceof MapCode) return new MapCode(value.type, list(value.keys), list(value.values), facts);
  if (value instanceof StructCode)
    return new StructCode(value.type, (i) => withoutNegativeZeros(code, value.field(i)), facts);
  return new ScalarCode(value.type, code.const('key', js`${value as ScalarCode} + 0`), facts);
}
