import { js } from '../../codegen/toolkit.ts';
import { bitsOf } from '../../columnar/type-traits.ts';
import { INT, TINYINT } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { boolean, int, integral, oneOf } from '../parameters.ts';
import { emitWords } from './words.ts';

/** Adds up the bits in pairs, then in fours, then in bytes. */
function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export const bitCount = defineFunction({
  name: 'bit_count',
  usage: 'bit_count(value)',
  summary: 'How many bits of an integer or a boolean are set.',
  examples: { 'bit_count(13)': '3' },
  takes: [oneOf(integral, boolean)],
  returns: INT,
  speculative: true,
  evaluate: ([value]) => BigInt.asUintN(64, BigInt(value)).toString(2).replaceAll('0', '').length,
  emit([value], { code }) {
    const { high, low } = emitWords(code, value);
    return js`${countOnes}(${high}) + ${countOnes}(${low})`;
  },
});

export const bitGet = defineFunction({
  name: 'bit_get',
  aliases: ['getbit'],
  usage: 'bit_get(value, position)',
  summary: 'The bit of an integer at a position, counted from 0 at the right.',
  examples: { 'bit_get(13, 1)': '0', 'getbit(13, 2)': '1' },
  takes: [integral, int],
  returns: TINYINT,
  speculative: true,
  evaluate([value, position], { argumentTypes: [type], fail }) {
    if (position >= 0 && position < bitsOf(type)) return Number((BigInt(value) >> BigInt(position)) & 1n);
    const reason = `For ${type.kind} the position must be from 0 to ${bitsOf(type) - 1}, not ${position}.`;
    return fail('INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE', reason);
  },
  emit([value, position], { code, failIf }) {
    failIf(js`${position} >>> 0 >= ${bitsOf(value.type)}`);
    const { high, low } = emitWords(code, value);
    return js`(${position} < 32 ? ${low} : ${high}) >> ${position} & 1`;
  },
});
