import { literal } from '../../catalyst/expression.ts';
import { type Hole, js, type TextCode, TextWriter } from '../../codegen/toolkit.ts';
import { bytesOf, copyBytes } from '../../columnar/bytes.ts';
import { STRING } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { checkTextSize, MAX_TEXT_BYTES } from '../limits.ts';
import { int, string } from '../parameters.ts';
import { atLeastZero } from './emitting.ts';
import { countBytes } from './plain-text.ts';

/** Up to this many bytes are written by our own loops, and more by the engine's block moves. */
const SHORT_FILL = 256;

/** Writes `size` bytes that repeat the pattern, which is not empty unless `size` is 0. Returns where they end. */
function fillBytes(pattern: DataView, start: number, end: number, target: DataView, at: number, size: number): number {
  const length = end - start;
  const stop = at + size;
  if (size > SHORT_FILL) {
    const filled = bytesOf(target, at, stop);
    filled.set(bytesOf(pattern, start, start + Math.min(length, size)));
    for (let done = length; done < size; done *= 2) filled.copyWithin(done, 0, done);
  } else if (length === 1) {
    const word = Math.imul(pattern.getUint8(start), 0x01010101);
    for (let to = at; to < stop; to += 4) target.setInt32(to, word, true);
  } else
    for (let to = at; to < stop; to += length)
      copyBytes(pattern, start, start + Math.min(length, stop - to), target, to);
  return stop;
}

export function emitFill(writer: TextWriter, pattern: TextCode, size: Hole): void {
  writer.write(size, (target, at) => js`${fillBytes}(${pattern}, ${target}, ${at}, ${size})`);
}

export const repeat = defineFunction({
  name: 'repeat',
  usage: 'repeat(text, count)',
  summary: 'The string, so many times over.',
  examples: { "repeat('ab', 3)": 'ababab' },
  takes: [string, int],
  returns: STRING,
  evaluate([text, count]) {
    checkTextSize(countBytes(text) * count);
    return text.repeat(Math.max(count, 0));
  },
  emit([text, count], { code, destination, failIf }) {
    const size = code.const('size', js`${text.byteLength} * ${atLeastZero(count)}`);
    failIf(js`${size} > ${MAX_TEXT_BYTES}`);
    const writer = new TextWriter(code, STRING, destination);
    emitFill(writer, text, size);
    return writer.finish(text.isAscii);
  },
});

export const space = defineFunction({
  name: 'space',
  usage: 'space(count)',
  summary: 'A string of so many spaces.',
  examples: { "concat('a', space(2), 'b')": 'a  b' },
  takes: [int],
  rewrite: ([count], { call }) => call('repeat', literal(STRING, ' '), count),
});
