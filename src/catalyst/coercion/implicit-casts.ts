// The casts that Spark makes unasked, to give a function the type that it wants.
import { childFields, isAtomic, isDatetime, isNested, isNumeric, sameType } from '../../columnar/type-traits.ts';
import { BOOLEAN, type DataType } from '../../columnar/types.ts';
import type { Analysis } from '../definition.ts';
import type { Expression } from '../expression.ts';
import { canCast } from './cast-rules.ts';

/** Those that are made with ANSI on or off. */
export function castsImplicitly(from: DataType, to: DataType): boolean {
  if (from.kind === 'void') return true;
  if (to.kind === 'string') return isAtomic(from);
  if (from.kind === 'string') return isNumeric(to) || isDatetime(to) || to.kind === 'binary';
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

/** Under ANSI, a function that casts its arguments also reads a string as a boolean. */
export function stringAsBoolean(argument: Expression, { options, cast }: Analysis): Expression {
  return options.ansi && argument.type.kind === 'string' ? cast(argument, BOOLEAN) : argument;
}

/** Under ANSI, nested values are cast part by part, but no string inside them is parsed. */
function isAssignable(from: DataType, to: DataType): boolean {
  if (from.kind === 'string') return to.kind === 'string';
  if (!isNested(from)) return sameType(from, to) || castsImplicitly(from, to);
  const targets = childFields(to);
  return from.kind === to.kind && childFields(from).every(({ type }, i) => isAssignable(type, targets[i].type));
}

/** For a wanted type that comes from another argument, and so can be any, as that of a map's keys. */
export function castsImplicitlyToAny(from: DataType, to: DataType, ansi: boolean): boolean {
  if (sameType(from, to)) return true;
  if (!canCast(from, to, ansi ? 'ansi' : 'legacy')) return false;
  if (ansi) return from.kind === 'string' || isAssignable(from, to);
  if (from.kind === 'array' && to.kind === 'array') return castsImplicitlyToAny(from.element, to.element, ansi);
  return castsImplicitly(from, to);
}
