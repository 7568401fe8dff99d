import { type Code, type FunctionBuilder, js, ScalarCode, type TextCode } from '../../codegen/toolkit.ts';
import { INT, STRING } from '../../columnar/types.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { binary, int, oneOf, string, withDefault } from '../parameters.ts';
import { lengthCode, skipBackCode, skipCode, sliceOf, unitsOf } from './characters.ts';
import { atLeastZero } from './emitting.ts';

export const TO_THE_END = 2 ** 31 - 1;

export function substringOf<Text extends string | Uint8Array>(text: Text, position: number, length: number): Text {
  const units = unitsOf(text);
  const first = position > 0 ? position - 1 : position < 0 ? units.length + position : 0;
  return sliceOf(units, Math.max(first, 0), Math.max(first + length, 0));
}

export function emitTake(code: FunctionBuilder, text: TextCode, count: Code): TextCode {
  return text.slice(text.start, code.const('end', skipCode(text, code.const('characters', count))));
}

function emitDrop(code: FunctionBuilder, text: TextCode, count: Code): TextCode {
  return text.slice(code.const('start', skipCode(text, code.const('characters', count))), text.end);
}

function emitTakeLast(code: FunctionBuilder, text: TextCode, count: Code): TextCode {
  return text.slice(code.const('start', skipBackCode(text, code.const('characters', count))), text.end);
}

export function emitSubstring(
  code: FunctionBuilder,
  text: TextCode,
  position: ScalarCode,
  length: ScalarCode,
): TextCode {
  const known = position.constant;
  if (typeof known === 'number' && known >= 0) {
    const rest = known > 1 ? emitDrop(code, text, js`${known - 1}`) : text.slice(text.start, text.end);
    return length.constant === TO_THE_END ? rest : emitTake(code, rest, atLeastZero(length));
  }
  // In so long a substring, the places before the first character cannot shorten it.
  if (typeof known === 'number' && known > -(2 ** 16) && length.constant === TO_THE_END)
    return emitTakeLast(code, text, js`${-known}`);
  const first = code.const(
    'first',
    js`${position} < 0 ? ${lengthCode(text)} + ${position} : Math.max(${position} - 1, 0)`,
  );
  // What is asked for before the first character counts against the length.
  const count = new ScalarCode(INT, js`Math.max(${length}, 0) + Math.min(${first}, 0)`);
  return emitTake(code, emitDrop(code, text, js`Math.max(${first}, 0)`), atLeastZero(count));
}

export const substring = defineFunction({
  name: 'substring',
  aliases: ['substr'],
  usage: 'substring(text, position, length?)',
  summary: 'Part of a string or binary. Positions count from 1, or back from the end if negative.',
  examples: { "substring('scheelite' FROM 3 FOR 4)": 'heel', "substr('scheelite', -4)": 'lite' },
  takes: [oneOf(string, binary), int, withDefault(int, TO_THE_END)],
  returns: typeOfFirst,
  evaluate: ([text, position, length]) => substringOf(text, position, length),
  emit: ([text, position, length], { code }) => emitSubstring(code, text, position, length),
});

export const left = defineFunction({
  name: 'left',
  usage: 'left(text, length)',
  summary: 'The first characters of a string, or the first bytes of a binary.',
  examples: { "left('tungsten', 4)": 'tung' },
  takes: [oneOf(string, binary), int],
  returns: typeOfFirst,
  evaluate: ([text, length]) => substringOf(text, 1, length),
  emit: ([text, length], { code }) => emitTake(code, text, atLeastZero(length)),
});

export const right = defineFunction({
  name: 'right',
  usage: 'right(text, length)',
  summary: 'The last characters of a string.',
  examples: { "right('tungsten', 4)": 'sten' },
  takes: [string, int],
  returns: STRING,
  nullable: true,
  evaluate: ([text, length]) => (length > 0 ? substringOf(text, -length, length) : ''),
  emit: ([text, length], { code }) => emitTakeLast(code, text, atLeastZero(length)),
});
