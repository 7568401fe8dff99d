// Spark matches patterns against Java strings, in which invalid UTF-8 has become U+FFFD.
import { type FunctionBuilder, js, TextCode, TRUE } from '../../codegen/toolkit.ts';
import { PADDING, paddedView } from '../../columnar/bytes.ts';
import { asJavaString, encodeUtf8 } from '../../columnar/utf8.ts';
import { decodeText } from '../../runtime/text.ts';
import { isInvalidCode } from '../string/validity.ts';

function repaired(bytes: DataView, start: number, end: number): DataView {
  return paddedView(encodeUtf8(asJavaString(decodeText(bytes, start, end))));
}

/** The text itself, or a repaired copy if it is not valid UTF-8. */
export function emitWellFormed(code: FunctionBuilder, text: TextCode): TextCode {
  if (text.isAscii === TRUE) return text;
  const [bytes, start, end] = (['bytes', 'start', 'end'] as const).map((part) => code.let(part, text[part]));
  code.rarely(isInvalidCode(text), () => {
    code.set(bytes, js`${repaired}(${text})`);
    code.set(start, 0);
    code.set(end, js`${bytes}.byteLength - ${PADDING}`);
  });
  return new TextCode(text.type, bytes, start, end, { isAscii: text.isAscii });
}
