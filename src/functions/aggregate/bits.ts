import type { FunctionDefinition, Reducer } from '../../catalyst/definition.ts';
import { binary, js } from '../../codegen/toolkit.ts';
import type { Exact } from '../../runtime/exact.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineAggregate } from '../define.ts';
import { integral } from '../parameters.ts';

function lowWord(value: Exact): number {
  return typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value));
}

function highWord(value: Exact): number {
  return typeof value === 'number' ? Math.floor(value / 2 ** 32) : Number(value >> 32n);
}

function bitwise(word: string, operator: '&' | '|' | '^', example: string): FunctionDefinition {
  const combine = (a: bigint | null, b: bigint | null): bigint | null => {
    if (a === null || b === null) return a ?? b;
    return operator === '&' ? a & b : operator === '|' ? a | b : a ^ b;
  };
  const neutral = operator === '&' ? -1 : 0;
  return defineAggregate({
    name: `bit_${word}`,
    usage: `bit_${word}(integer)`,
    summary: `The bitwise ${word.toUpperCase()} of the values that are not null.`,
    examples: { [`SELECT bit_${word}(x) FROM VALUES (3), (NULL), (5) AS t(x)`]: example },
    takes: [integral],
    returns: typeOfFirst,
    reducer: ({ type }): Reducer<bigint | null, readonly [number | bigint]> => ({
      initial: () => null,
      update: (bits, [value]) => combine(bits, BigInt(value)),
      merge: combine,
      finish: (bits) => (bits === null || type.kind === 'bigint' ? bits : Number(bits)),
    }),
    emit({ type }) {
      const isLong = type.kind === 'bigint';
      return {
        cells: isLong ? [0, neutral, neutral] : [0, neutral],
        update([value], { code, cells: [hasValue, low, high] }) {
          code.do(js`${hasValue} = 1`);
          code.do(js`${low} = ${binary(low, operator, isLong ? js`${lowWord}(${value})` : value)}`);
          if (isLong) code.do(js`${high} = ${binary(high, operator, js`${highWord}(${value})`)}`);
        },
        state(cells, at) {
          if (cells[at] === 0) return null;
          return isLong ? (BigInt(cells[at + 2]) << 32n) + BigInt(cells[at + 1] >>> 0) : BigInt(cells[at + 1]);
        },
      };
    },
  });
}

export const bitAnd = bitwise('and', '&', '1');
export const bitOr = bitwise('or', '|', '7');
export const bitXor = bitwise('xor', '^', '6');
