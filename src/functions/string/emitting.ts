// Small steps that the generators of this family share.
import {
  type Code,
  constantBytes,
  type EmitContext,
  FALSE,
  holder,
  js,
  type ScalarCode,
  type TextCode,
  type TextWriter,
  TRUE,
  type ValueCode,
} from '../../codegen/toolkit.ts';
import { MAX_TEXT_BYTES } from '../limits.ts';

export function atLeastZero(count: ScalarCode): Code {
  return typeof count.constant === 'number' ? js`${Math.max(count.constant, 0)}` : js`Math.max(${count}, 0)`;
}

export function hasBytes(text: TextCode): Code {
  const known = constantBytes(text);
  return known ? (known.length > 0 ? TRUE : FALSE) : js`${text.byteLength} > 0`;
}

export function failIfTooLarge(writer: TextWriter, { failIf }: EmitContext): void {
  failIf(js`${writer.end} - ${writer.start} > ${MAX_TEXT_BYTES}`);
}

/** What `emit` gives, but for the rows that are left to `evaluate`, which must not give null for them. */
export function evaluatingWhere(isLeft: Code, { code, type, evaluate }: EmitContext, emit: () => ValueCode): ValueCode {
  if (isLeft === FALSE) return emit();
  const result = holder(code, type, { isAlwaysSet: true });
  code.if(
    isLeft,
    () => result.set(evaluate().with({ isNull: FALSE })),
    () => result.set(emit()),
  );
  return result.get();
}

/** After a write whose helper gives -1 for what it cannot do, writes the result of `evaluate` instead. */
export function evaluateIfGivenUp(writer: TextWriter, { code, evaluate }: EmitContext): void {
  code.rarely(js`${writer.end} < 0`, () => {
    code.set(writer.end, writer.start);
    writer.append(evaluate() as TextCode);
  });
}
