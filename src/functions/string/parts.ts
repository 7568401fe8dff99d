// Cutting a string at a plain delimiter. The results are slices.
import { type Code, choose, type FunctionBuilder, js, not, or, type TextCode } from '../../codegen/toolkit.ts';
import { STRING } from '../../columnar/types.ts';
import { asJavaString } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { isAboveZero, isZero } from '../math/sign-tests.ts';
import { int, string } from '../parameters.ts';
import { evaluatingWhere, hasBytes } from './emitting.ts';
import { searchable } from './plain-text.ts';
import { emitIndexOf, lastIndexOfBytes } from './search.ts';
import { isInvalidCode } from './validity.ts';

/** The part at a place from 1, which is empty if there is no such place. Also gives how many parts it came to. */
function emitPart(code: FunctionBuilder, text: TextCode, delimiter: TextCode, place: Code): [TextCode, Code] {
  const start = code.let('partStart', text.start);
  const end = code.let('partEnd', text.end);
  const count = code.let('parts', 1);
  code.while(hasBytes(delimiter), (loop) => {
    const found = emitIndexOf(code, text, delimiter, start);
    code.if(js`${found} < 0`, loop.break);
    code.if(js`${count} === ${place}`, () => {
      code.set(end, found);
      loop.break();
    });
    code.set(start, js`${found} + ${delimiter.byteLength}`);
    code.add(count);
  });
  return [text.slice(code.const('start', js`${count} === ${place} ? ${start} : ${end}`), end), count];
}

export const splitPart = defineFunction({
  name: 'split_part',
  usage: 'split_part(text, delimiter, place)',
  summary: 'One of the parts between delimiters, counting from 1, or from the end if negative. Empty if there is none.',
  examples: { "split_part('a.b.c', '.', -1)": 'c' },
  takes: [string, string, int],
  returns: STRING,
  nullable: true,
  evaluate([text, delimiter, place], { fail }) {
    if (place === 0) return fail('INVALID_INDEX_OF_ZERO', 'There is no part 0. The first is 1, and the last is -1.');
    const parts = delimiter === '' ? [text] : asJavaString(text).split(asJavaString(delimiter));
    return parts.at(place > 0 ? place - 1 : place) ?? '';
  },
  emit([text, delimiter, place], context) {
    const { code, failIf } = context;
    failIf(isZero(place));
    // Delimiters that overlap are told apart from the left, so a place from the end needs the number of parts.
    const fromLeft = code.let('place', place);
    code.if(not(isAboveZero(place)), () => code.add(fromLeft, js`${emitPart(code, text, delimiter, js`0`)[1]} + 1`));
    const [part] = emitPart(code, text, delimiter, fromLeft);
    // Spark replaces invalid UTF-8 first. That cannot move an ASCII delimiter, so then only the part matters.
    const isChanged = choose(delimiter.isAscii, isInvalidCode(part), or(isInvalidCode(text), isInvalidCode(delimiter)));
    return evaluatingWhere(isChanged, context, () => part);
  },
});

export const substringIndex = defineFunction({
  name: 'substring_index',
  usage: "substring_index(text, 'delimiter', count)",
  summary: 'What comes before so many delimiters or, if the count is negative, after so many from the end.',
  examples: { "substring_index('a.b.c', '.', 2)": 'a.b' },
  takes: [string, string, int],
  returns: STRING,
  evaluate([text, delimiter, count]) {
    if (count === 0 || delimiter === '') return '';
    const [whole, needle] = searchable(text, delimiter);
    // Here, delimiters that overlap all count.
    const places: number[] = [];
    for (let at = whole.indexOf(needle); at >= 0; at = whole.indexOf(needle, at + 1)) places.push(at);
    if (Math.abs(count) > places.length) return text;
    return count > 0 ? whole.slice(0, places[count - 1]) : whole.slice(places[places.length + count] + needle.length);
  },
  emit([text, delimiter, count], { code }) {
    const start = code.let('start', text.start);
    const end = code.let('end', text.end);
    const findDelimiter = (first: Code, next: (previous: Code) => Code, use: (found: Code) => void) => (): void => {
      const at = code.let('delimiterAt', first);
      code.for('n', 0, code.const('wanted', js`Math.abs(${count})`), (_, loop) => {
        code.set(at, next(at));
        code.if(js`${at} < 0`, loop.break);
      });
      code.if(js`${at} >= 0`, () => use(at));
    };
    const forward = findDelimiter(
      js`${text.start} - 1`,
      (at) => emitIndexOf(code, text, delimiter, js`${at} + 1`),
      (found) => code.set(end, found),
    );
    const backward = findDelimiter(
      js`${text.end} - ${delimiter.byteLength} + 1`,
      (at) => js`${lastIndexOfBytes}(${text.slice(text.start, js`${at} + ${delimiter.byteLength} - 1`)}, ${delimiter})`,
      (found) => code.set(start, js`${found} + ${delimiter.byteLength}`),
    );
    code.if(
      or(isZero(count), not(hasBytes(delimiter))),
      () => code.set(end, start),
      () => code.if(isAboveZero(count), forward, backward),
    );
    return text.slice(start, end);
  },
});
