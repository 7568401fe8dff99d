// A number counts in the interval's last unit. These casts fail for bad values whether ANSI is on or not.
import type { CallContext } from '../../../catalyst/definition.ts';
import { rescale } from '../../../columnar/decimals.ts';
import { isInterval, typeName } from '../../../columnar/type-traits.ts';
import type { DataType, IntervalType } from '../../../columnar/types.ts';
import type { Converter } from '../../conversion/converter.ts';
import { checkedDecimal, scaleOf } from '../../math/decimals.ts';
import { wrapped } from '../../math/integers.ts';
import { intervalParser, intervalText } from '../text/interval-text.ts';
import { intervalValue, UNIT_SIZES } from './units.ts';

export function castOverflow(to: DataType, fail: CallContext['fail']): null {
  return fail('CAST_OVERFLOW', `The value does not fit in ${typeName(to)}. Use try_cast to have null instead.`);
}

export function asIntegral(whole: bigint, to: DataType, fail: CallContext['fail']): number | bigint | null {
  const result = wrapped(whole, to);
  return BigInt(result) === whole ? result : castOverflow(to, fail);
}

export function toInterval(from: DataType, to: IntervalType, { fail }: CallContext): Converter {
  if (from.kind === 'string') return intervalParser(to) as Converter;
  const size = UNIT_SIZES[to.to];
  return (value) => {
    const given = BigInt(value as number | bigint);
    if (isInterval(from)) return intervalValue(to.to === 'second' ? given : given - (given % size), to) ?? null;
    const amount = rescale(given * size, scaleOf(from), 0);
    return intervalValue(amount, to) ?? castOverflow(to, fail);
  };
}

export function fromInterval(from: IntervalType, to: DataType, { fail }: CallContext): Converter {
  if (to.kind === 'string') return (value) => intervalText(value as number | bigint, from);
  return (value) => {
    const count = BigInt(value as number | bigint) / UNIT_SIZES[from.to];
    if (to.kind !== 'decimal') return asIntegral(count, to, fail);
    const [unscaled, scale] = from.to === 'second' ? [value as bigint, 6] : [count, 0];
    return checkedDecimal(unscaled, scale, to, { reject: fail });
  };
}
