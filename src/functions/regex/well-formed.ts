// Spark matches patterns against Java strings, in which invalid UTF-8 has become U+FFFD.
import { andThen, type FunctionBuilder, js, not, TextCode, TRUE } from '../../codegen/toolkit.ts';
import { PADDING, paddedView } from '../../columnar/bytes.ts';
import { asJavaString, encodeUtf8 } from '../../columnar/utf8.ts';
import { decodeText } from '../../runtime/text.ts';

export function isWellFormed(bytes: DataView, start: number, end: number): boolean {
  for (let at = start; at < end; ) {
    const word = bytes.getInt32(at);
    const length = Math.clz32(~word);
    if (length === 0) at += (word & 0x80808080) === 0 ? 4 : 1;
    else {
      const unused = 32 - 8 * length;
      // The first two bytes rule out overlong forms, surrogates and code points past U+10FFFF.
      const head = word >>> 16;
      const isInRange = head >= 0xc280 && head <= 0xf48f && head >> 5 !== 0xe080 >> 5 && head >> 5 !== 0xeda0 >> 5;
      if (!isInRange || head >> 4 === 0xf08 || ((word & 0xc0c0c0) ^ 0x808080) >>> unused !== 0) return false;
      at += length;
      if (at > end) return false;
    }
  }
  return true;
}

function repaired(bytes: DataView, start: number, end: number): DataView {
  return paddedView(encodeUtf8(asJavaString(decodeText(bytes, start, end))));
}

/** The text itself, or a repaired copy if it is not valid UTF-8. */
export function emitWellFormed(code: FunctionBuilder, text: TextCode): TextCode {
  if (text.isAscii === TRUE) return text;
  const [bytes, start, end] = (['bytes', 'start', 'end'] as const).map((part) => code.let(part, text[part]));
  code.rarely(andThen(not(text.isAscii), js`!${isWellFormed}(${text})`), () => {
    code.set(bytes, js`${repaired}(${text})`);
    code.set(start, 0);
    code.set(end, js`${bytes}.byteLength - ${PADDING}`);
  });
  return new TextCode(text.type, bytes, start, end, { isAscii: text.isAscii });
}
