// What generated code can spare itself when a value is known to be one of a batch's few.
import { indexOfNumber, numberingOf, numberOfText } from '../../runtime/text-numbering.ts';
import { newInts } from '../../runtime/vectors.ts';
import { type Code, choose, constant, FALSE, js } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import type { Entry, ListCode, TextCode, ValueCode } from './value-code.ts';

/** Of several values, later combinations than this are computed each time. */
const MOST_COMBINATIONS = 65_536;

export interface NullableEntry {
  readonly entry: Entry | undefined;
  readonly isNull: Code;
}

export const entryOf = ({ facts, isNull }: ValueCode): NullableEntry => ({ entry: facts.entry?.(), isNull });

/** A whole number that depends only on some values. If they all have entries, one from 0 up is kept for the batch. */
export function oncePerEntry(code: FunctionBuilder, values: readonly NullableEntry[], compute: () => Code): Code {
  const digits = values.flatMap(({ entry, isNull }) => (entry ? withNullFirst(entry, isNull) : []));
  if (digits.length === 0 || digits.length < values.length) return compute();
  const { number, count } = digits.reduce((a, b) => ({
    number: js`${a.number} * ${b.count} + ${b.number}`,
    count: js`${a.count} * ${b.count}`,
  }));
  const isBounded = digits.length > 1;
  const size = isBounded ? js`Math.min(${count}, ${MOST_COMBINATIONS})` : count;
  // A result is kept plus one, so that 0 means none yet.
  const results = code.once('results', js`${newInts}(${size})`);
  const entry = code.const('entry', number);
  const kept = js`${results}[${entry}] - 1`;
  const result = code.let('result', isBounded ? js`${entry} < ${results}.length ? ${kept} : -1` : kept);
  code.if(js`${result} < 0`, () => {
    code.set(result, compute());
    const keep = (): void => code.do(js`${results}[${entry}] = ${result} + 1`);
    // A store beyond an array's end is very slow.
    if (isBounded) code.if(js`${entry} < ${results}.length`, keep);
    else keep();
  });
  return code.settle(result);
}

const withNullFirst = (entry: Entry, isNull: Code): Entry =>
  isNull === FALSE ? entry : { number: choose(isNull, 0, js`${entry.number} + 1`), count: js`${entry.count} + 1` };

/** Whether the text has these bytes, if its number can tell. */
export function isEntry(code: FunctionBuilder, text: TextCode, bytes: Uint8Array): Code | undefined {
  const { number, numbered } = text.facts.entry?.() ?? {};
  if (!number || !numbered) return undefined;
  return js`${number} === ${numberOf(code, numbered, bytes)}`;
}

/** Where these bytes first stand in a list of texts, or -1, if its numbers can tell. */
export function indexOfEntry(code: FunctionBuilder, list: ListCode, bytes: Uint8Array): Code | undefined {
  const { range } = list.facts;
  const numbered = range && !range.vector.mayBeNull && range.vector.entryAt(range.start)?.numbered;
  if (!numbered) return undefined;
  const numbering = code.once('numbering', js`${numberingOf}(${numbered})`);
  return code.const(
    'found',
    js`${indexOfNumber}(${numbering}, ${range.start}, ${list.length}, ${numberOf(code, numbered, bytes)})`,
  );
}

const numberOf = (code: FunctionBuilder, vector: Code, bytes: Uint8Array): Code =>
  code.once('sought', js`${numberOfText}(${vector}, ${constant('text', bytes)})`);
