import type { Overload } from '../../catalyst/definition.ts';
import { asBigInt, binary, type Code, computeExact, js, type ScalarCode } from '../../codegen/toolkit.ts';
import { bitsOf } from '../../columnar/type-traits.ts';
import { typeOfFirst } from '../argument-types.ts';
import { defineOverloads, infix, overload } from '../define.ts';
import { wrapped } from '../math/integers.ts';
import { bigint, int, oneOf } from '../parameters.ts';

interface Shift {
  readonly operator: '<<' | '>>' | '>>>';
  readonly evaluate: (value: bigint, count: bigint, bits: number) => bigint;
  /** For a bigint that is held as a number, given 2 to the power of the count. */
  readonly ofNumber: (value: ScalarCode, factor: Code) => Code;
  readonly ofBigInt: (value: Code, count: Code) => Code;
}

/** Only the count's low five bits matter for an int, and six for a bigint. */
function shift({ operator, evaluate, ofNumber, ofBigInt }: Shift): Overload {
  return overload({
    takes: [oneOf(int, bigint), int],
    returns: typeOfFirst,
    display: (args, name, expressions) =>
      name === operator ? infix(args, name, expressions) : `${name}(${args.join(', ')})`,
    speculative: true,
    evaluate: ([value, count], { type }) =>
      wrapped(evaluate(BigInt(value), BigInt(count & (bitsOf(type) - 1)), bitsOf(type)), type),
    emit([value, count], { code, type }) {
      if (type.kind === 'int') return js`${binary(value, operator, count)} | 0`;
      const known = typeof count.constant === 'number' ? count.constant & 63 : undefined;
      // 2 ** n would be a slow call.
      const factor =
        known === undefined ? js`(1 << ${count} >>> 0) * (${count} & 32 ? ${2 ** 32} : 1)` : js`${2 ** known}`;
      const wideCount = known === undefined ? js`BigInt(${count} & 63)` : js`${BigInt(known)}`;
      return computeExact(code, {
        hint: 'shifted',
        type,
        operands: [value],
        fast: ofNumber(value, factor),
        slow: () => js`BigInt.asIntN(64, ${ofBigInt(asBigInt(value), wideCount)})`,
      });
    },
  });
}

export const shiftLeft = defineOverloads(
  {
    name: 'shiftleft',
    aliases: ['<<'],
    usage: 'shiftleft(value, count)',
    summary: '`value << count`: moves the bits of an int or a bigint to the left.',
    examples: { 'shiftleft(3, 2)': '12', '1L << 40': '1099511627776' },
  },
  [
    shift({
      operator: '<<',
      evaluate: (value, count) => value << count,
      ofNumber: (value, factor) => js`${value} * ${factor}`,
      ofBigInt: (value, count) => js`${value} << ${count}`,
    }),
  ],
);

export const shiftRight = defineOverloads(
  {
    name: 'shiftright',
    aliases: ['>>'],
    usage: 'shiftright(value, count)',
    summary: '`value >> count`: moves the bits to the right, keeping the sign.',
    examples: { 'shiftright(12, 2)': '3', '-7 >> 1': '-4' },
  },
  [
    shift({
      operator: '>>',
      evaluate: (value, count) => value >> count,
      ofNumber: (value, factor) => js`Math.floor(${value} / ${factor})`,
      ofBigInt: (value, count) => js`${value} >> ${count}`,
    }),
  ],
);

export const shiftRightUnsigned = defineOverloads(
  {
    name: 'shiftrightunsigned',
    aliases: ['>>>'],
    usage: 'shiftrightunsigned(value, count)',
    summary: '`value >>> count`: moves the bits to the right, filling with zeros.',
    examples: { 'shiftrightunsigned(-1, 28)': '15', '-1L >>> 60': '15' },
  },
  [
    shift({
      operator: '>>>',
      evaluate: (value, count, bits) => BigInt.asUintN(bits, value) >> count,
      // A negative value stands for itself plus 2^64.
      ofNumber: (value, factor) => js`Math.floor(${value} / ${factor}) + (${value} < 0) * ${2 ** 64} / ${factor}`,
      ofBigInt: (value, count) => js`BigInt.asUintN(64, ${value}) >> ${count}`,
    }),
  ],
);
