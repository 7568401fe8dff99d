import { boundOf, ScalarCode, type ValueCode } from '../../codegen/toolkit.ts';
import { storageOf } from '../../columnar/storage.ts';
import { isDatetime, isIntegral, isInterval, sameType } from '../../columnar/type-traits.ts';
import { emitTemporalCast } from '../datetime/casts.ts';
import { addOverloads, overload } from '../define.ts';
import { emitCheckedDecimal } from '../math/decimals.ts';
import { bitsOf } from '../math/integers.ts';
import { any } from '../parameters.ts';
import { converterOf } from './converters.ts';

/** The analyzer makes these calls itself, with the target as their type. */
const castOverload = overload({
  takes: [any],
  simplify: ({ args: [value], type }) =>
    sameType(value.type, type, 'ignored') && value.kind !== 'literal' ? value : undefined,
  prepare(context) {
    const convert = converterOf(context.argumentTypes[0], context.type, context);
    return ([value]) => convert(value as NonNullable<typeof value>);
  },
  speculative: true,
  emit([value], context): ValueCode | undefined {
    const { type } = context;
    const from = value.type;
    if ([from, type].some((each) => isDatetime(each) || isInterval(each)))
      return emitTemporalCast(value, type, context);
    if (!(value instanceof ScalarCode)) return undefined;
    if (type.kind === 'decimal' && (from.kind === 'decimal' || isIntegral(from)))
      return emitCheckedDecimal(value, from.kind === 'decimal' ? from.scale : 0, type, context);
    const widens =
      isIntegral(from) &&
      ((isIntegral(type) && bitsOf(type) >= bitsOf(from)) || (type.kind === 'double' && storageOf(from) !== 'int64'));
    return widens || (from.kind === 'float' && type.kind === 'double')
      ? new ScalarCode(type, value, { bound: boundOf(value) })
      : undefined;
  },
});

export const cast = addOverloads('$cast', castOverload);
export const tryCast = addOverloads('$try_cast', { ...castOverload, isTry: true });
