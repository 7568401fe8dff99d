import type { Analysis } from '../../catalyst/definition.ts';
import { type Expression, literal, traitsOf } from '../../catalyst/expression.ts';
import { charLengthOf } from '../../columnar/char-type.ts';
import { INT } from '../../columnar/types.ts';

export const charLength = (operand: Expression): number | undefined =>
  operand.kind === 'attribute' ? charLengthOf(operand.metadata) : undefined;

/** A CHAR(n) column that is compared with constants, or with other such columns: all are padded to the longest. */
export function withCharPadding(operands: readonly Expression[], { call, fold }: Analysis): readonly Expression[] {
  const marked = operands.map(charLength);
  const count = marked.filter((length) => length !== undefined).length;
  if (count === 0 || operands.some(({ type }) => type.kind !== 'string')) return operands;
  const isAgainstConstants = operands.every((operand, i) => marked[i] !== undefined || traitsOf(operand).foldable);
  if (count < operands.length && (count > 1 || !isAgainstConstants)) return operands;
  const lengths = operands.map((operand, i) => marked[i] ?? [...((fold(operand) as string | null) ?? '')].length);
  const longest = lengths.reduce((a, b) => Math.max(a, b));
  return operands.map((operand, i) =>
    lengths[i] < longest ? { ...call('rpad', operand, literal(INT, longest)), sql: operand.sql } : operand,
  );
}
