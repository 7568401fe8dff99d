import { comparisonOperands } from '../../catalyst/coercion/operands.ts';
import type { FunctionDefinition } from '../../catalyst/definition.ts';
import { emitEqual, emitOrdered, emitSame } from '../../codegen/toolkit.ts';
import { BOOLEAN } from '../../columnar/types.ts';
import { compare, equal } from '../../interpreter/ordering.ts';
import { defineFunction, infix } from '../define.ts';
import { any, orNull } from '../parameters.ts';

const comparison = { coerce: comparisonOperands, returns: BOOLEAN, display: infix, speculative: true };

export const equalTo = defineFunction({
  ...comparison,
  name: '=',
  aliases: ['=='],
  usage: 'a = b',
  summary: 'Whether the two are equal. NaN equals NaN, and -0.0 equals 0.0.',
  examples: { 'array(1, NULL) = array(1, NULL)': 'true' },
  takes: [any, any],
  evaluate: ([a, b]) => equal(a, b),
  emit: ([a, b], { code }) => emitEqual(code, a, b),
});

export const equalNullSafe = defineFunction({
  ...comparison,
  name: '<=>',
  usage: 'a <=> b',
  summary: 'Like `=`, but never null: two nulls are equal.',
  examples: { 'NULL <=> NULL': 'true' },
  takes: [orNull(any), orNull(any)],
  evaluate: ([a, b]) => equal(a, b),
  emit: ([a, b], { code }) => emitSame(code, a, b),
});

function ordering(
  operator: '<' | '<=' | '>' | '>=',
  words: string,
  holds: (order: number) => boolean,
): FunctionDefinition {
  return defineFunction({
    ...comparison,
    name: operator,
    usage: `a ${operator} b`,
    summary: `Whether a is ${words} b. NaN is the greatest number, and strings are ordered by their UTF-8 bytes.`,
    examples: { [`1 ${operator} 2`]: String(operator[0] === '<') },
    takes: [any, any],
    evaluate: ([a, b]) => holds(compare(a, b)),
    emit: ([a, b], { code }) => emitOrdered(code, a, operator, b),
  });
}

export const lessThan = ordering('<', 'less than', (order) => order < 0);
export const atMost = ordering('<=', 'at most', (order) => order <= 0);
export const greaterThan = ordering('>', 'greater than', (order) => order > 0);
export const atLeast = ordering('>=', 'at least', (order) => order >= 0);
