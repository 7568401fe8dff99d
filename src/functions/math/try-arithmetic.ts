import type { FunctionDefinition, Overload } from '../../catalyst/definition.ts';
import { callOf, type Expression } from '../../catalyst/expression.ts';
import { tryCast } from '../conversion/cast.ts';
import { defineOverloads, type Heading, tried } from '../define.ts';
import { arithmetic } from './arithmetic.ts';
import { division } from './divide.ts';
import { remainderOfNumbers } from './remainders.ts';

/** The operand with the casts that coercion put around `given` as try_casts. */
function withTryCasts(operand: Expression, given: Expression): Expression {
  if (operand === given || operand.kind !== 'call') return operand;
  const args = [withTryCasts(operand.args[0], given)];
  return callOf({ ...operand, function: '$try_cast', overload: tryCast.overloads[0], args, nullable: true });
}

/** A string that is no number gives null too. */
function tryOperator(heading: Omit<Heading, 'usage'>, operator: Overload): FunctionDefinition {
  const coerce: Overload['coerce'] = (args, analysis) =>
    (operator.coerce?.(args, analysis) ?? args).map((operand, i) =>
      args[i].type.kind === 'string' ? withTryCasts(operand, args[i]) : operand,
    );
  return defineOverloads({ ...heading, usage: `${heading.name}(a, b)` }, tried([{ ...operator, coerce }]));
}

export const tryAdd = tryOperator(
  {
    name: 'try_add',
    summary: '`a + b`, or null if that overflows.',
    examples: { 'try_add(1, 2)': '3', 'try_add(2147483647, 1)': null },
  },
  arithmetic('+'),
);

export const trySubtract = tryOperator(
  {
    name: 'try_subtract',
    summary: '`a - b`, or null if that overflows.',
    examples: { 'try_subtract(1, 2)': '-1', 'try_subtract(-2147483647, 2)': null },
  },
  arithmetic('-'),
);

export const tryMultiply = tryOperator(
  {
    name: 'try_multiply',
    summary: '`a * b`, or null if that overflows.',
    examples: { 'try_multiply(2, 3)': '6', 'try_multiply(65536, 65536)': null },
  },
  arithmetic('*'),
);

export const tryDivide = tryOperator(
  {
    name: 'try_divide',
    summary: '`a / b`, or null if b is zero or the quotient overflows.',
    examples: { 'try_divide(3, 2)': '1.5', 'try_divide(1, 0)': null },
  },
  division,
);

export const tryMod = tryOperator(
  {
    name: 'try_mod',
    summary: '`a % b`, or null if b is zero.',
    examples: { 'try_mod(7, 4)': '3', 'try_mod(1, 0)': null },
  },
  remainderOfNumbers,
);
