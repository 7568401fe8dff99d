import { STRING } from '../../columnar/types.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { bigint, binary, oneOf, string } from '../parameters.ts';

export const hex = defineFunction({
  name: 'hex',
  usage: 'hex(value)',
  summary: "A bigint, or a string's or binary's bytes, in hexadecimal.",
  examples: { 'hex(255)': 'FF', "hex('Az')": '417A' },
  takes: [oneOf(bigint, binary, string)],
  returns: STRING,
  evaluate([value]) {
    if (typeof value === 'bigint') return BigInt.asUintN(64, value).toString(16).toUpperCase();
    const bytes = typeof value === 'string' ? encodeUtf8(value) : value;
    return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0'))
      .join('')
      .toUpperCase();
  },
});
