// Text files as UTF-8, whatever they were saved in.
import { ScheeliteError } from '../../catalyst/errors.ts';
import { isAscii } from '../../columnar/bytes.ts';
import { validSequenceLength } from '../../columnar/utf8.ts';
import { optionHint } from '../file-options.ts';
import { contentOf, type InputFile, joinBytes, startsWith } from '../input-file.ts';

/** Thrown once all the text before the bad byte has been given, so that the reader knows the line. */
export class BadEncoding extends Error {}

/**
 * The letters and marks of Western European text in Windows-1252. Text in another code page soon shows a byte outside
 * these, or more of them in a row than Western words have.
 */
const WESTERN = /[^\0-\x7f€…‘’“”•–—™œ\xa0£§©«®°±²´µ·º»½¡ªÀ-ÏÑ-Üß-ïñ-ü]|[À-ÿ]{4}/;

export async function* utf8Chunks(file: InputFile, encoding: string | undefined): AsyncGenerator<Uint8Array, void> {
  let decode: Decode | undefined;
  for await (const chunk of contentOf(file)) {
    const isFirst = !decode;
    decode ??= decoderFor(chunk, encoding);
    yield* decode(isFirst && startsWith(chunk, '\xef\xbb\xbf') ? chunk.subarray(3) : chunk, false);
  }
  if (decode) yield* decode(new Uint8Array(0), true);
}

type Decode = (chunk: Uint8Array, isLast: boolean) => Iterable<Uint8Array>;

function decoderFor(start: Uint8Array, encoding: string | undefined): Decode {
  if (startsWith(start, '\xef\xbb\xbf')) return checkedUtf8(false);
  const label = utf16Label(start) ?? encoding;
  return label === undefined ? checkedUtf8(true) : /^utf-?8$/i.test(label) ? checkedUtf8(false) : transcoder(label);
}

/** By its mark, or by the zeros that ASCII characters have in it. */
function utf16Label(start: Uint8Array): string | undefined {
  if (startsWith(start, '\xff\xfe\0\0') || startsWith(start, '\0\0\xfe\xff'))
    throw new BadEncoding('the file is UTF-32. Save it as UTF-8.');
  if (startsWith(start, '\xff\xfe')) return 'utf-16le';
  if (startsWith(start, '\xfe\xff')) return 'utf-16be';
  const sample = start.subarray(0, 512);
  const [even, odd] = [0, 1].map((parity) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  return Math.max(even, odd) < Math.max(2, sample.length / 8)
    ? undefined
    : odd > 4 * even
      ? 'utf-16le'
      : even > 4 * odd
        ? 'utf-16be'
        : undefined;
}

function transcoder(label: string, suspect = /\ufffd/): Decode {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label);
  } catch {
    throw new ScheeliteError(
      'INVALID_ARGUMENT',
      `There is no encoding '${label}'. Names are such as utf-8, windows-1252 and shift_jis.`,
    );
  }
  return function* (chunk, isLast) {
    const text = decoder.decode(chunk, { stream: !isLast });
    const bad = text.search(suspect);
    yield new TextEncoder().encode(bad < 0 ? text : text.slice(0, bad));
    if (bad >= 0) throw suspect === WESTERN ? notUtf8() : new BadEncoding(`the text is not valid ${label}.`);
  };
}

const notUtf8 = (): Error =>
  new BadEncoding(`the text is not UTF-8. Say what it is, as with ${optionHint('encoding', 'windows-1252')}.`);

/** If the first bytes past ASCII are not UTF-8, the file may still be plainly Windows-1252. */
function checkedUtf8(mayBeWestern: boolean): Decode {
  let carried = new Uint8Array(0);
  let isAsciiSoFar = mayBeWestern;
  let western: Decode | undefined;
  return function* (chunk, isLast) {
    if (western) return yield* western(chunk, isLast);
    const bytes = carried.length > 0 ? joinBytes([carried, chunk]) : chunk;
    let end = isAscii(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), 0, bytes.length) ? bytes.length : 0;
    for (let length = 1; end < bytes.length && length > 0; end += length) {
      length = bytes[end] < 0x80 ? 1 : validSequenceLength(bytes, end);
      isAsciiSoFar &&= length < 2;
    }
    yield bytes.subarray(0, end);
    carried = bytes.slice(end);
    // Up to three bytes may be the start of a character that the next chunk ends.
    if (carried.length <= (isLast ? 0 : 3)) return;
    if (!isAsciiSoFar) throw notUtf8();
    western = transcoder('windows-1252', WESTERN);
    yield* western(carried, false);
  };
}
