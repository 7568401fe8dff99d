import { type Code, type EmitContext, FALSE, js, ScalarCode } from '../../codegen/toolkit.ts';

export const isTryCast = ({ name }: EmitContext): boolean => name === '$try_cast';

/** The fast result, except in the rows where `isSlow` holds of it, which `evaluate` computes. */
export function withSlowPath(fast: Code, isSlow: (result: Code) => Code, context: EmitContext): ScalarCode {
  const { code, type, options } = context;
  const result = code.let('converted', fast);
  const isNull = code.let('isNull', 0);
  const condition = isSlow(result);
  code.rarely(condition, () => {
    const slow = context.evaluate() as ScalarCode;
    code.set(result, slow);
    code.set(isNull, js`${slow.isNull} | 0`);
  });
  // Even under ANSI, NaN becomes a null decimal.
  const mayBeNull = condition !== FALSE && (!options.ansi || isTryCast(context) || type.kind === 'decimal');
  return new ScalarCode(type, result, { isNull: mayBeNull ? isNull : FALSE });
}

export const isNotANumber = (result: Code): Code => js`${result} !== ${result}`;

/** NaN is not below any limit. */
export const reaches = (limit: number) => (result: Code) => js`!(Math.abs(${result}) < ${limit})`;
