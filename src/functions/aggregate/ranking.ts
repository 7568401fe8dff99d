// What min, max and their kin share: which of two values is the better.
import { mismatch } from '../../catalyst/errors.ts';
import type { Expression } from '../../catalyst/expression.ts';
import {
  approximately,
  type Code,
  emitOrdered,
  type FunctionBuilder,
  fromLimbs,
  js,
  not,
  ScalarCode,
  TRUE,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { isOrderable } from '../../columnar/type-traits.ts';
import type { Value } from '../../columnar/values.ts';
import { compare } from '../../interpreter/ordering.ts';
import type { KeptValue } from './kept-value.ts';

/** How a better value stands to a worse one. */
export type Direction = '<' | '>';

/** Compares so that better values come first. */
export const bestFirst = (direction: Direction): ((a: Value, b: Value) => number) =>
  direction === '<' ? compare : (a, b) => compare(b, a);

export function checkOrderable({ type }: Expression, name: string): void {
  if (!isOrderable(type)) throw mismatch('INVALID_ORDERING_TYPE', `Maps have no order, so ${name} cannot rank them.`);
}

/** Whether nothing is kept yet, or the value stands so to the one that is. */
export function emitBeats(
  code: FunctionBuilder,
  value: ValueCode,
  operator: `${Direction}${'' | '='}`,
  best: KeptValue,
  cells: readonly Code[],
): Code {
  const beats = code.let('beats', TRUE);
  code.if(not(best.isEmpty(cells)), () => code.set(beats, emitOrdered(code, value, operator, best.read(code, cells))));
  return beats;
}

/** Far more than a large decimal's double can be off by. */
const MARGIN = 1e-12;

/** Runs `then` for the value, but spares making a BigInt of a large decimal that is clearly worse than the one kept. */
export function ifItMayBeat(
  code: FunctionBuilder,
  value: ValueCode,
  direction: Direction,
  best: KeptValue,
  cells: readonly Code[],
  then: (value: ValueCode) => void,
): void {
  if (!(value instanceof ScalarCode && value.facts.limbs)) {
    then(value);
    return;
  }
  const rough = code.const('rough', approximately(value.facts.limbs));
  const lead = direction === '>' ? js`${rough} - ${best.roughly(cells)}` : js`${best.roughly(cells)} - ${rough}`;
  code.rarely(js`${best.isEmpty(cells)} || ${lead} >= Math.abs(${rough}) * ${-MARGIN}`, () =>
    then(fromLimbs(code, value)),
  );
}
