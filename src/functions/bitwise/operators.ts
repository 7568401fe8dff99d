import { promoteForArithmetic, sameTypeOperands } from '../../catalyst/coercion/operands.ts';
import type { Overload } from '../../catalyst/definition.ts';
import { asBigInt, binary, boundOf, computeExact, js, ScalarCode } from '../../codegen/toolkit.ts';
import { isIntegral } from '../../columnar/type-traits.ts';
import { INT } from '../../columnar/types.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineFunction, defineOverloads, infix, overload } from '../define.ts';
import { wrapped } from '../math/integers.ts';
import { integral } from '../parameters.ts';
import { fromWords, highWord } from './words.ts';

const isSmallMask = ({ constant }: ScalarCode): boolean =>
  typeof constant === 'bigint' && constant >= 0n && constant < 2n ** 31n;

function bitwise(operator: '&' | '|' | '^', evaluate: (a: bigint, b: bigint) => bigint): Overload {
  return overload({
    takes: [integral, integral],
    coerce: (args, analysis) =>
      sameTypeOperands(promoteForArithmetic(args, analysis), analysis, {
        expected: 'integers',
        accepts: isIntegral,
        forNull: INT,
      }),
    returns: typeOfFirst,
    display: infix,
    speculative: true,
    evaluate: ([a, b], { type }) => wrapped(evaluate(BigInt(a), BigInt(b)), type),
    emit([a, b], { code, type }) {
      const low = binary(a, operator, b);
      if (type.kind !== 'bigint') return low;
      const mask = operator === '&' ? [a, b].find(isSmallMask) : undefined;
      const result = computeExact(code, {
        hint: 'bits',
        type,
        operands: [a, b],
        fast: mask ? low : fromWords(binary(highWord(a), operator, highWord(b)), low),
        slow: () => js`BigInt.asIntN(64, ${binary(asBigInt(a), operator, asBigInt(b))})`,
      });
      return mask ? new ScalarCode(type, result, { bound: boundOf(mask) }) : result;
    },
  });
}

export const bitwiseAnd = defineOverloads(
  { name: '&', usage: 'a & b', summary: 'The bits that are set in both integers.', examples: { '12 & 10': '8' } },
  [bitwise('&', (a, b) => a & b)],
);

export const bitwiseOr = defineOverloads(
  { name: '|', usage: 'a | b', summary: 'The bits that are set in either integer.', examples: { '12 | 10': '14' } },
  [bitwise('|', (a, b) => a | b)],
);

export const bitwiseXor = defineOverloads(
  { name: '^', usage: 'a ^ b', summary: 'The bits in which the integers differ.', examples: { '12 ^ 10': '6' } },
  [bitwise('^', (a, b) => a ^ b)],
);

export const bitwiseNot = defineFunction({
  name: '~',
  usage: '~a',
  summary: 'The integer with every bit flipped.',
  examples: { '~5': '-6' },
  takes: [integral],
  returns: typeOfFirst,
  display: ([value]) => `~${value}`,
  speculative: true,
  evaluate: ([value]) => ~value,
  emit: ([value], { code, type }) =>
    type.kind === 'bigint'
      ? computeExact(code, {
          hint: 'flipped',
          type,
          operands: [value],
          fast: js`-1 - ${value}`,
          slow: () => js`~${asBigInt(value)}`,
          bound: boundOf(value) + 1,
        })
      : js`~${value}`,
});
