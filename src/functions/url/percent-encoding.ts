// The encoding of HTML forms, application/x-www-form-urlencoded, in UTF-8.
import { shortened } from '../../catalyst/errors.ts';
import { STRING } from '../../columnar/types.ts';
import { asJavaString, decodeUtf8, encodeUtf8 } from '../../columnar/utf8.ts';
import { defineFunction, defineOverloads, tried } from '../define.ts';
import { checkTextSize, MAX_TEXT_BYTES } from '../limits.ts';
import { string } from '../parameters.ts';
import { BROKEN_ESCAPE } from './uri.ts';

/** A UTF-16 unit becomes at most three escapes. */
const LONGEST_UNCHECKED = MAX_TEXT_BYTES / 9;

export const urlEncode = defineFunction({
  name: 'url_encode',
  usage: 'url_encode(text)',
  summary: 'Encodes text for a query string: a space as `+`, and all but letters, digits and `.-*_` as `%` escapes.',
  examples: { "url_encode('a b/é')": 'a+b%2F%C3%A9' },
  takes: [string],
  returns: STRING,
  nullable: true,
  evaluate([given]) {
    const text = asJavaString(given);
    if (text.length > LONGEST_UNCHECKED) checkTextSize(encodedSize(text));
    return encodeURIComponent(text).replace(/%20|[!'()~]/g, (found) =>
      found === '%20' ? '+' : `%${found.charCodeAt(0).toString(16).toUpperCase()}`,
    );
  },
});

function encodedSize(text: string): number {
  return encodeUtf8(text).reduce((size, byte) => size + (/[\w .*-]/.test(String.fromCharCode(byte)) ? 1 : 3), 0);
}

export const urlDecode = defineFunction({
  name: 'url_decode',
  usage: 'url_decode(text)',
  summary: 'Undoes url_encode. Escapes that are not valid UTF-8 become U+FFFD.',
  examples: { "url_decode('a+b%2F%C3%A9')": 'a b/é' },
  takes: [string],
  returns: STRING,
  nullable: true,
  evaluate([text], { fail }) {
    if (BROKEN_ESCAPE.test(text))
      return fail(
        'CANNOT_DECODE_URL',
        `In '${shortened(text)}', a % is not followed by two hex digits. try_url_decode gives null for it.`,
      );
    return asJavaString(text)
      .replaceAll('+', ' ')
      .replace(/(?:%..)+/g, decodeEscapes);
  },
});

function decodeEscapes(escapes: string): string {
  const bytes = new Uint8Array(escapes.length / 3).map((_, i) =>
    Number.parseInt(escapes.slice(3 * i + 1, 3 * i + 3), 16),
  );
  return asJavaString(decodeUtf8(bytes));
}

export const tryUrlDecode = defineOverloads(
  {
    name: 'try_url_decode',
    usage: 'try_url_decode(text)',
    summary: 'Like url_decode, but null for a malformed escape.',
    examples: { "try_url_decode('100%')": null },
  },
  tried(urlDecode.overloads),
);
