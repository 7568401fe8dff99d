import { type Code, FALSE, TRUE } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { ScalarCode, type StreamCode, type ValueCode } from './value-code.ts';

/** Computes a value in code that can give up at any point: where `nullIf`'s condition holds, the rest is skipped. */
export function unlessNull<Result extends ValueCode | StreamCode>(
  code: FunctionBuilder,
  compute: (nullIf: (condition: Code) => void) => Result,
  /** A flag from before this code. If it is the only reason for a null, it serves as the result's flag. */
  inherited?: () => Code | undefined,
  flagName = 'isNull',
): Result {
  const isNull = code.let(flagName, TRUE);
  const conditions: Code[] = [];
  let result: Result | undefined;
  code.block((exit) => {
    result = compute((condition) => {
      if (code.unlessRuledOut(condition) === FALSE) return;
      conditions.push(condition);
      code.if(condition, exit);
    });
    if (result instanceof ScalarCode && !result.code.isAtom) {
      result = new ScalarCode(result.type, code.const('value', result.code), result.facts) as Result;
    }
    code.set(isNull, result.isNull);
  });
  const value = result as Result;
  if (conditions.length === 0) return value;
  const isInherited = conditions.length === 1 && conditions[0] === inherited?.() && value.isNull === FALSE;
  return value.with({ isNull: isInherited ? conditions[0] : code.settle(isNull), constant: undefined }) as Result;
}

/** The value without its null flag, if that has already been tested on the way here. */
export function presentIfTested(code: FunctionBuilder, value: ValueCode): ValueCode {
  return code.unlessRuledOut(value.isNull) === value.isNull ? value : value.with({ isNull: FALSE });
}

/** The value that `compute` gives, or null where the condition holds, in which case its code does not run. */
export function nullWhen<Result extends ValueCode>(
  code: FunctionBuilder,
  condition: Code,
  compute: () => Result,
): Result {
  const flag = code.const('isNull', condition);
  return unlessNull(
    code,
    (nullIf) => {
      nullIf(flag);
      return compute();
    },
    () => flag,
  );
}
