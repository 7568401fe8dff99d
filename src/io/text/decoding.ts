// Text files as UTF-8, whatever they were saved in.

import { ScheeliteError } from '../../catalyst/errors.ts';
import { viewOf } from '../../columnar/bytes.ts';
import { validSequenceLength } from '../../columnar/utf8.ts';
import { hasByteOrderMark, LINE_FEED, RETURN } from '../../text/characters.ts';
import { startsWith } from '../bytes.ts';
import { contentOf } from '../content.ts';
import { optionHint } from '../file-options.ts';
import { type InputFile, PAUSE } from '../input-file.ts';
import { joinBytes } from '../streams.ts';

/** Thrown once all the text before the bad byte has been given, so that the reader knows the line. */
export class BadEncoding extends Error {}

/**
 * The letters and marks of Western European text in Windows-1252. Text in another code page soon shows a byte outside
 * these, or more of them in a row than Western words have, or a word made of them alone. UTF-8 shows as Ã© or â€.
 */
const WESTERN =
  /[^\0-\x7f€…‘’“”•–—™œ\xa0£¥§©«®°±²´µ·º»½¡ª×À-ÏÑ-Üß-ïñ-ü]|[À-ÿ]{4}|(?<![A-Za-zÀ-ÿ])[À-ÿ]{2,3}[^A-Za-zÀ-ÿ]|[ÂÃ][\xa0-¿]|â€/;

/** Mac Roman has its accented letters where Windows has quotes and dashes, and its apostrophe at a capital letter. */
const MAC_ROMAN =
  /[A-Za-z][–•™‘“”€§][a-z]|[a-z][ÑÒÓÔÕ]|\W[B-HJ-Z]—[a-z]|[a-z]—[b-z]\W|[A-Za-z]{2}(?<!qu|ll|un|st|rd|nt)’(?!(?:[stdm]|ll|re|ve|am)\b)[a-z]+\W/;
const CONTEXT = 8;
const NOT_WESTERN = new RegExp(`${WESTERN.source}|${MAC_ROMAN.source}`);

export async function* utf8Chunks(file: InputFile, encoding: string | undefined): AsyncGenerator<Uint8Array, void> {
  let decode: Decode | undefined;
  for await (const chunk of contentOf(file)) {
    if (chunk === PAUSE) {
      yield chunk;
      continue;
    }
    const isFirst = !decode;
    decode ??= decoderFor(chunk, encoding);
    yield* decode(isFirst && hasByteOrderMark(chunk, 0) ? chunk.subarray(3) : chunk, false);
  }
  if (decode) yield* decode(new Uint8Array(0), true);
}

type Decode = (chunk: Uint8Array, isLast: boolean) => Iterable<Uint8Array>;

function decoderFor(start: Uint8Array, encoding: string | undefined): Decode {
  if (hasByteOrderMark(start, 0)) return checkedUtf8({ mayBeWestern: false });
  const label = utf16Label(start) ?? encoding;
  if (label === undefined && isBinary(start)) throw new BadEncoding('this is not text, nor Arrow or Parquet.');
  return label === undefined || /^utf-?8$/i.test(label) ? checkedUtf8({ mayBeWestern: !label }) : transcoder(label);
}

/** Text may have a stray control character, or one for a delimiter, but not many kinds, nor mostly zeros. */
function isBinary(start: Uint8Array): boolean {
  const sample = start.subarray(0, 1024);
  const controls = sample.filter((byte) => byte < 9 || (byte > 13 && byte < 26));
  return new Set(controls).size > 3 || 4 * controls.filter((byte) => byte === 0).length > sample.length;
}

/** By its mark, or by the zeros that ASCII characters have in it. */
function utf16Label(start: Uint8Array): string | undefined {
  if (startsWith(start, '\xff\xfe\0\0') || startsWith(start, '\0\0\xfe\xff'))
    throw new BadEncoding('the file is UTF-32. Save it as UTF-8.');
  if (startsWith(start, '\xff\xfe')) return 'utf-16le';
  if (startsWith(start, '\xfe\xff')) return 'utf-16be';
  const sample = start.subarray(0, 512);
  const [even, odd] = [0, 1].map((parity) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.max(even, odd) < Math.max(2, sample.length / 8)) return undefined;
  if (odd > 4 * even) return 'utf-16le';
  return even > 4 * odd ? 'utf-16be' : undefined;
}

/** `before` is the end of the text so far, where a `suspect` match may start. */
function transcoder(label: string, suspect?: RegExp, before = ''): Decode {
  let strict: TextDecoder;
  try {
    strict = new TextDecoder(label, { fatal: true });
  } catch {
    throw new ScheeliteError(
      'INVALID_ARGUMENT',
      `There is no encoding '${label}'. Names are such as utf-8, windows-1252 and shift_jis.`,
    );
  }
  // One decoder tells whether the text is bad, and the other where: good text may hold U+FFFD too.
  const lenient = new TextDecoder(label);
  const isValid = (chunk: Uint8Array, stream: boolean): boolean => {
    try {
      strict.decode(chunk, { stream });
      return true;
    } catch {
      return false;
    }
  };
  return function* (chunk, isLast) {
    const text = lenient.decode(chunk, { stream: !isLast });
    const isBad = suspect ? suspect.test(before + text) : !isValid(chunk, !isLast);
    const place = (): number => (suspect ? (before + text).search(suspect) - before.length : text.indexOf('\ufffd'));
    const bad = isBad ? Math.max(0, place()) : -1;
    before = text.slice(-CONTEXT);
    yield new TextEncoder().encode(bad < 0 ? text : text.slice(0, bad));
    if (bad >= 0)
      throw suspect
        ? notUtf8()
        : new BadEncoding(`the text is not valid ${label}.${isLast ? ' Is the file cut short?' : ''}`);
  };
}

const notUtf8 = (): Error =>
  new BadEncoding(
    `the text is not UTF-8. Say what it is, as with ${optionHint('encoding', 'windows-1252')}, or 'macintosh' for Mac Roman.`,
  );

/** If the first bytes past ASCII are not UTF-8, the file may still be plainly Windows-1252. */
function checkedUtf8({ mayBeWestern }: { mayBeWestern: boolean }): Decode {
  let carried = new Uint8Array(0);
  let isAsciiSoFar = mayBeWestern;
  let western: Decode | undefined;
  let before = '';
  let isFromMac: boolean | undefined;
  return function* (chunk, isLast) {
    if (western) return yield* western(chunk, isLast);
    const bytes = carried.length > 0 ? joinBytes([carried, chunk]) : chunk;
    const view = viewOf(bytes);
    const known = knownValidLength(bytes);
    isAsciiSoFar &&= known === 0 || native.isAscii(bytes.subarray(0, known));
    const asciiLength = asciiEnd(view, known);
    const end = validEnd(bytes, view, asciiLength);
    isAsciiSoFar &&= end === asciiLength;
    yield bytes.subarray(0, end);
    carried = bytes.slice(end);
    before = (before + String.fromCharCode(...bytes.subarray(Math.max(0, end - CONTEXT), end))).slice(-CONTEXT);
    // Only Macs end lines with a return alone.
    isFromMac ??= !bytes.includes(LINE_FEED) && bytes.includes(RETURN);
    // Up to three bytes may be the start of a character that the next chunk ends.
    if (carried.length <= (isLast ? 0 : 3)) return;
    if (isLast && isCutShort(carried, isAsciiSoFar))
      throw new BadEncoding('the file ends in the middle of a character. Is it cut short?');
    if (!isAsciiSoFar) {
      throw new BadEncoding(
        `a byte here is not UTF-8, which the file is marked as or began in. Mend the line, or name the encoding, as with ${optionHint('encoding', 'windows-1252')}.`,
      );
    }
    if (isFromMac) throw notUtf8();
    western = transcoder('windows-1252', NOT_WESTERN, before);
    yield* western(carried, false);
  };
}

/** Node.js checks text many times faster than a loop here can. */
const native = globalThis.process?.getBuiltinModule?.('node:buffer');

/** Up to the last character, which may be cut, or else 0. */
function knownValidLength(bytes: Uint8Array): number {
  let end = Math.max(0, bytes.length - 1);
  while (end > 0 && (bytes[end] & 0xc0) === 0x80) end--;
  return native?.isUtf8(bytes.subarray(0, end)) ? end : 0;
}

function asciiEnd(view: DataView, start: number): number {
  const { byteLength } = view;
  let at = start;
  while (at + 8 <= byteLength && ((view.getInt32(at, true) | view.getInt32(at + 4, true)) & 0x80808080) === 0) at += 8;
  while (at < byteLength && view.getInt8(at) >= 0) at++;
  return at;
}

function validEnd(bytes: Uint8Array, view: DataView, start: number): number {
  let at = start;
  while (at < bytes.length) {
    const length = validSequenceLength(bytes, at);
    if (length === 0) break;
    at = asciiEnd(view, at + length);
  }
  return at;
}

/** Whether the last bytes start a character. One alone may be a Western letter, but no word ends in Â, Ã or â. */
function isCutShort([lead, ...rest]: Uint8Array, mayBeWestern: boolean): boolean {
  const isStart = lead >= 0xc2 && lead <= 0xf4 && rest.every((byte) => (byte & 0xc0) === 0x80);
  return isStart && (!mayBeWestern || rest.length > 0 || lead <= 0xc3 || lead === 0xe2);
}
