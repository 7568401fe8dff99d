import { mismatch } from '../../catalyst/errors.ts';
import { constantOf } from '../../catalyst/expression.ts';
import { BINARY } from '../../columnar/types.ts';
import { asJavaString, encodeUtf8 } from '../../columnar/utf8.ts';
import type { Value } from '../../columnar/values.ts';
import { defineFunction } from '../define.ts';
import { bytesOfHex } from '../math/bases.ts';
import { foldable, lazy, optional, string } from '../parameters.ts';
import { fromBase64 } from './base-encodings.ts';

type Reader = (text: string) => Uint8Array | null;

/** Digits and what Java calls white space, which leaves out the spaces that do not break. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: Java counts the four separator controls as white space.
const BASE_64_BODY = /^[A-Za-z\d+/\t-\r\x1c- \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]*/;

const fromStrictBase64: Reader = (text) => {
  const rest = text.replace(BASE_64_BODY, '');
  const bytes = /^={0,2}$/.test(rest) ? fromBase64(text) : null;
  // Unlike unbase64, it allows no more padding than is needed.
  return rest === '==' && bytes && bytes.length % 3 !== 1 ? null : bytes;
};

const fromUtf8: Reader = (text) => encodeUtf8(asJavaString(text));

const READERS = new Map(
  Object.entries({ hex: bytesOfHex, base64: fromStrictBase64, 'utf-8': fromUtf8, utf8: fromUtf8 }),
);

const readerOf = (format: Value = 'hex'): Reader | undefined => READERS.get(String(format).toLowerCase());

export const toBinary = defineFunction({
  name: 'to_binary',
  usage: "to_binary(text, 'format'?)",
  summary: "The binary that a string holds as 'hex' (the default), 'base64' or 'utf-8'.",
  examples: { "hex(to_binary('AQI=', 'base64'))": '0102' },
  takes: [string, optional(foldable(string))],
  returns([, format]) {
    if (constantOf(format) === null || readerOf(constantOf(format))) return BINARY;
    throw mismatch('INVALID_ARG_VALUE', "The format of to_binary must be 'hex', 'base64', 'utf-8' or 'utf8'.");
  },
  nullable: ([text, format]) => text.nullable || readerOf(constantOf(format)) !== fromStrictBase64,
  evaluate: ([text, format = 'hex'], { fail }) =>
    readerOf(format)?.(text) ??
    fail('CONVERSION_INVALID_INPUT', `The string is not valid ${format}. try_to_binary gives null for it.`),
});

export const tryToBinary = defineFunction({
  name: 'try_to_binary',
  usage: "try_to_binary(text, 'format'?)",
  summary: 'Like `to_binary`, but null where that would fail.',
  examples: { "try_to_binary('xyz')": null },
  // Lazy, because Spark turns an error in this argument into null too.
  takes: [lazy(string), optional(foldable(string))],
  returns: BINARY,
  isTry: true,
  evaluate([getText, format]) {
    const text = getText();
    return text === null ? null : (readerOf(format)?.(text) ?? null);
  },
});
