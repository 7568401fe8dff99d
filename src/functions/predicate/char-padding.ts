import type { Analysis } from '../../catalyst/definition.ts';
import { notSupported } from '../../catalyst/errors.ts';
import { type Expression, literal, traitsOf } from '../../catalyst/expression.ts';
import { CHAR_TYPE_KEY, charLengthOf } from '../../columnar/char-type.ts';
import { isNested } from '../../columnar/type-traits.ts';
import { INT } from '../../columnar/types.ts';

export const charLength = (operand: Expression): number | undefined =>
  operand.kind === 'attribute' ? charLengthOf(operand.metadata) : undefined;

/** Spark also pads the CHAR strings within two nested columns, where their lengths differ. */
function refuseNestedPadding(operands: readonly Expression[]): void {
  if (!operands.every(({ kind, type }) => kind === 'attribute' && isNested(type))) return;
  const lengths = operands.map(({ metadata }) =>
    metadata?.[CHAR_TYPE_KEY]?.match(/\bchar\(\d+\)|\bstring\b|\bvarchar\b/gi)?.join(),
  );
  if (new Set(lengths.filter((each) => each?.includes('('))).size > 1)
    throw notSupported('Comparing nested columns whose CHAR strings differ in length is');
}

/** A CHAR(n) column that is compared with constants, or with other such columns: all are padded to the longest. */
export function withCharPadding(operands: readonly Expression[], { call, fold }: Analysis): readonly Expression[] {
  refuseNestedPadding(operands);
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
