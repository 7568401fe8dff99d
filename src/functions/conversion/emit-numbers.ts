// Generates casts among booleans and numbers.
import {
  areNumbers,
  boundOf,
  type Code,
  choose,
  type EmitContext,
  js,
  not,
  ScalarCode,
  TRUE,
} from '../../codegen/toolkit.ts';
import { bitsOf, isFloating } from '../../columnar/type-traits.ts';
import { BIGINT, type DecimalType, INT } from '../../columnar/types.ts';
import { EXACT_LIMIT } from '../../runtime/exact.ts';
import { POWERS_OF_TEN } from '../../text/numbers/exact-doubles.ts';
import { certainFloat } from '../../text/numbers/nearest-float.ts';
import { emitCheckedDecimal, scaleOf } from '../math/decimals.ts';
import { emitWrapped } from '../math/integers.ts';
import { isNotANumber, reaches, withSlowPath } from './slow-path.ts';

export function emitNumberCast(value: ScalarCode, context: EmitContext): ScalarCode | undefined {
  const { code, type } = context;
  const from = value.type;
  if (from.kind === 'boolean')
    return emitNumberCast(new ScalarCode(INT, code.const('bit', js`${value} | 0`), { bound: 1 }), context);
  if (type.kind === 'boolean') return new ScalarCode(type, js`${value} !== 0`);
  if (isFloating(from)) return fromFloating(value, context);
  if (type.kind === 'decimal') return emitCheckedDecimal(value, scaleOf(from), type, context);
  if (isFloating(type)) return toFloating(value, context);
  return from.kind === 'decimal' ? truncated(value, context) : narrowed(value, context);
}

function toFloating(value: ScalarCode, context: EmitContext): ScalarCode | undefined {
  const { type } = context;
  const scale = scaleOf(value.type);
  const isNumber = areNumbers(value);
  if (scale >= POWERS_OF_TEN.length) return undefined;
  if (scale === 0 && type.kind === 'double')
    return new ScalarCode(type, isNumber === TRUE ? value : js`Number(${value})`);
  // A quotient of two exact doubles is rounded correctly.
  const quotient = js`${value} / ${POWERS_OF_TEN[scale]}`;
  if (type.kind === 'float' && scale > 0)
    return withSlowPath(choose(isNumber, js`${certainFloat}(${quotient})`, Number.NaN), isNotANumber, context);
  const fast = type.kind === 'float' ? js`Math.fround(${value})` : quotient;
  return withSlowPath(choose(isNumber, fast, 0), () => not(isNumber), context);
}

function narrowed(value: ScalarCode, { type, options, failIf }: EmitContext): ScalarCode {
  const limit = 2 ** (bitsOf(type) - 1);
  const bound = boundOf(value);
  if (bitsOf(type) >= bitsOf(value.type) || bound < limit) return new ScalarCode(type, value, { bound });
  if (options.ansi) failIf(js`${value} < ${-limit} || ${value} >= ${limit}`);
  const low = choose(areNumbers(value), value, js`Number(BigInt.asIntN(32, ${value}))`);
  return new ScalarCode(type, emitWrapped(low, type));
}

function truncated(value: ScalarCode, context: EmitContext): ScalarCode {
  const isNumber = areNumbers(value);
  const one = POWERS_OF_TEN[scaleOf(value.type)] ?? Number.POSITIVE_INFINITY;
  const whole = context.code.const('whole', choose(isNumber, js`Math.trunc(${value} / ${one}) + 0`, 0));
  const bound = Math.min(boundOf(value) / one, EXACT_LIMIT - 1);
  return withSlowPath(narrowed(new ScalarCode(BIGINT, whole, { bound }), context).code, () => not(isNumber), context);
}

function fromFloating(value: ScalarCode, context: EmitContext): ScalarCode | undefined {
  const { type, options, failIf } = context;
  if (isFloating(type)) return new ScalarCode(type, type.kind === 'float' ? js`Math.fround(${value})` : value);
  if (type.kind === 'decimal') return roundedToDecimal(value.code, type, context);
  if (type.kind === 'bigint') return withSlowPath(js`Math.trunc(${value}) + 0`, reaches(EXACT_LIMIT), context);
  const limit = 2 ** (bitsOf(type) - 1);
  if (options.ansi) failIf(js`!(${value} > ${-limit - 1} && ${value} < ${limit})`);
  const saturated = options.ansi ? value.code : js`Math.max(${-(2 ** 31)}, Math.min(${value}, ${2 ** 31 - 1}))`;
  return new ScalarCode(type, emitWrapped(js`${saturated} | 0`, type));
}

/** A halfway point of up to 15 digits prints as itself, so a double's digits reach it just when the double does. */
function roundedToDecimal(value: Code, type: DecimalType, context: EmitContext): ScalarCode | undefined {
  const one = POWERS_OF_TEN[type.scale];
  if (!one) return undefined;
  const magnitude = context.code.const('magnitude', js`Math.abs(${value})`);
  const below = context.code.const('below', js`Math.floor(${magnitude} * ${one})`);
  const rounded = js`(${below} + (${magnitude} >= (${below} + 0.5) / ${one})) * Math.sign(${value}) + 0`;
  return withSlowPath(rounded, reaches(POWERS_OF_TEN[Math.min(type.precision, 14)]), context);
}
