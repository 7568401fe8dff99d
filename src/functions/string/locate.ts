import {
  type Code,
  choose,
  type EmitContext,
  js,
  not,
  type ScalarCode,
  type TextCode,
  TRUE,
} from '../../codegen/toolkit.ts';
import { INT } from '../../columnar/types.ts';
import { defineFunction, defineOverloads, overload } from '../define.ts';
import { int, lazy, orNull, string, withDefault } from '../parameters.ts';
import { countWholeCharacters, skipCode, unitsOf } from './characters.ts';
import { takenApart } from './plain-text.ts';
import { emitIndexOf } from './search.ts';

/** The positions, from 1, of the characters at which the part begins. They may overlap. */
function* positionsOf(text: string, part: string): Generator<number> {
  const comparable = text.isWellFormed() && part.isWellFormed() ? String : takenApart;
  const [whole, needle] = [comparable(text), comparable(part)];
  let [position, at] = [1, 0];
  for (const character of unitsOf(text)) {
    if (whole.startsWith(needle, at)) yield position;
    position++;
    at += comparable(character).length;
  }
}

function firstPosition(text: string, part: string, start: number): number {
  if (part === '') return 1;
  for (const position of positionsOf(text, part)) if (position >= start) return position;
  return 0;
}

/** `firstPosition`, after skipping some characters. */
function emitPosition(text: TextCode, part: TextCode, skipped: Code | 0, { code, evaluate }: EmitContext): Code {
  const from = skipped === 0 ? text.start : code.const('from', skipCode(text, skipped));
  const found = emitIndexOf(code, text, part, from);
  const position = code.let('position', js`${part.byteLength} === 0 ? 1 : 0`);
  code.if(js`${found} >= 0 && ${position} === 0`, () => {
    const before = text.slice(text.start, found);
    code.set(position, js`${choose(text.isAscii, before.byteLength, js`${countWholeCharacters}(${before})`)} + 1`);
    // After invalid UTF-8, the bytes that were found may not begin a character.
    code.if(not(text.isAscii), () =>
      code.rarely(js`${position} === 0`, () => code.set(position, evaluate() as ScalarCode)),
    );
  });
  return position;
}

export const instr = defineOverloads(
  {
    name: 'instr',
    usage: "instr(text, 'part', start?, occurrence?)",
    summary: 'Where a part begins, counting from 1, or 0. A negative start searches backward from the end.',
    examples: { "instr('scheelite', 'e')": '4', "instr('scheelite', 'e', -1, 2)": '5' },
  },
  [
    overload({
      takes: [string, string],
      returns: INT,
      evaluate: ([text, part]) => firstPosition(text, part, 1),
      emit: ([text, part], context) => emitPosition(text, part, 0, context),
    }),
    overload({
      takes: [string, string, int, withDefault(int, 1)],
      returns: INT,
      evaluate([text, part, start, occurrence], { fail }) {
        if (occurrence < 1) return fail('INVALID_PARAMETER_VALUE.OCCURRENCE', 'Occurrences count from 1.');
        if (part === '') return 1;
        const positions = [...positionsOf(text, part)];
        if (start > 0) return positions.filter((position) => position >= start)[occurrence - 1] ?? 0;
        const last = start === 0 ? 0 : unitsOf(text).length + 1 + start;
        return positions.filter((position) => position <= last).at(-occurrence) ?? 0;
      },
    }),
  ],
);

export const locate = defineFunction({
  name: 'locate',
  aliases: ['position'],
  usage: "locate('part', text, start?)",
  summary: 'Where a part first begins at or after `start`, counting from 1, or 0. Also `position(part IN text)`.',
  examples: { "locate('e', 'scheelite', 6)": '9', "position('heel', 'scheelite')": '3' },
  // A null start gives 0, before the other arguments are looked at.
  takes: [lazy(string), lazy(string), orNull(withDefault(int, 1))],
  returns: INT,
  nullable: ([part, text]) => part.nullable || text.nullable,
  evaluate([getPart, getText, start]) {
    if (start === null) return 0;
    const part = getPart();
    const text = part === null ? null : getText();
    if (part === null || text === null) return null;
    return start < 1 ? 0 : firstPosition(text, part, start);
  },
  emit([getPart, getText, start], context) {
    const { code, nullIf } = context;
    const position = code.let('position', 0);
    code.if(not(start.isNull), () => {
      const part = getPart();
      nullIf(part.isNull);
      const text = getText();
      nullIf(text.isNull);
      if (part.isNull === TRUE || text.isNull === TRUE) return;
      const skipped = start.constant === 1 ? 0 : js`${start} - 1`;
      code.if(js`${start} > 0`, () => code.set(position, emitPosition(text, part, skipped, context)));
    });
    return position;
  },
});

export const findInSet = defineFunction({
  name: 'find_in_set',
  usage: 'find_in_set(item, list)',
  summary: 'The place of a string in a comma-separated list, counting from 1, or 0.',
  examples: { "find_in_set('tin', 'lead,tin,zinc')": '2' },
  takes: [string, string],
  returns: INT,
  evaluate: ([item, list]) => list.split(',').indexOf(item) + 1,
});
