import { comparisonOperands, type Operands } from '../../catalyst/coercion/operands.ts';
import type { Analysis, FunctionDefinition } from '../../catalyst/definition.ts';
import type { Expression } from '../../catalyst/expression.ts';
import { emitEqual, emitOrdered, emitSame } from '../../codegen/toolkit.ts';
import { BOOLEAN } from '../../columnar/types.ts';
import { compare, equal } from '../../interpreter/ordering.ts';
import { defineFunction, defineOverloads, infix, overload } from '../define.ts';
import { any, orNull } from '../parameters.ts';
import { withCharPadding } from './char-padding.ts';
import { booleanEqualsNumber, integerAgainstDecimal } from './literal-sides.ts';

const coerce = (args: readonly Expression[], analysis: Analysis): Operands =>
  comparisonOperands(withCharPadding(args, analysis), analysis);
const comparison = { coerce, returns: BOOLEAN, display: infix, speculative: true };

export const equalTo = defineOverloads(
  {
    name: '=',
    aliases: ['=='],
    usage: 'a = b',
    summary: 'Whether the two are equal. NaN equals NaN, and -0.0 equals 0.0.',
    examples: { 'array(1, NULL) = array(1, NULL)': 'true', '1 == 1.0': 'true' },
  },
  [
    overload({
      ...comparison,
      takes: [any, any],
      display: ([a, b]) => `(${a} = ${b})`,
      evaluate: ([a, b]) => equal(a, b),
      emit: ([a, b], { code }) => emitEqual(code, a, b),
    }),
    booleanEqualsNumber,
  ],
);

export const equalNullSafe = defineOverloads(
  {
    name: '<=>',
    usage: 'a <=> b',
    summary: 'Like `=`, but never null: two nulls are equal.',
    examples: { 'NULL <=> NULL': 'true' },
  },
  [
    overload({
      ...comparison,
      takes: [orNull(any), orNull(any)],
      evaluate: ([a, b]) => equal(a, b),
      emit: ([a, b], { code }) => emitSame(code, a, b),
    }),
    booleanEqualsNumber,
  ],
);

export const equalNull = defineFunction({
  name: 'equal_null',
  usage: 'equal_null(a, b)',
  summary: 'The same as `a <=> b`.',
  examples: { 'equal_null(1, NULL)': 'false' },
  takes: [any, any],
  rewrite: ([a, b], { call }) => call('<=>', a, b),
});

function ordering(
  operator: '<' | '<=' | '>' | '>=',
  words: string,
  holds: (order: number) => boolean,
): FunctionDefinition {
  return defineOverloads(
    {
      name: operator,
      usage: `a ${operator} b`,
      summary: `Whether a is ${words} b. NaN is the greatest number, and strings are ordered by their UTF-8 bytes.`,
      examples: { [`1 ${operator} 2`]: String(operator[0] === '<') },
    },
    [
      overload({
        ...comparison,
        takes: [any, any],
        evaluate: ([a, b]) => holds(compare(a, b)),
        emit: ([a, b], { code }) => emitOrdered(code, a, operator, b),
      }),
      integerAgainstDecimal,
    ],
  );
}

export const lessThan = ordering('<', 'less than', (order) => order < 0);
export const atMost = ordering('<=', 'at most', (order) => order <= 0);
export const greaterThan = ordering('>', 'greater than', (order) => order > 0);
export const atLeast = ordering('>=', 'at least', (order) => order >= 0);
