import { BOOLEAN } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { string } from '../parameters.ts';

const isDigit = (code: number): boolean => /\p{Nd}/u.test(String.fromCharCode(code));

/** Any script's digits count. They come in runs from 0 to 9. */
function digitValue(code: number): number {
  if (code <= 0x39) return code - 0x30;
  let zero = code;
  while (isDigit(zero - 1)) zero--;
  return (code - zero) % 10;
}

export const luhnCheck = defineFunction({
  name: 'luhn_check',
  usage: 'luhn_check(digits)',
  summary: 'Whether a string of digits ends in the right Luhn check digit, as card numbers do.',
  examples: { "luhn_check('79927398713')": 'true' },
  takes: [string],
  returns: BOOLEAN,
  nullable: true,
  evaluate([text]) {
    let sum = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(text.length - 1 - i);
      if (!isDigit(code)) return false;
      const weighted = digitValue(code) * (1 + (i % 2));
      sum += weighted > 9 ? weighted - 9 : weighted;
    }
    return text !== '' && sum % 10 === 0;
  },
});
