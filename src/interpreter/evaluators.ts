import type { CallContext } from '../catalyst/definition.ts';
import { locate, ScheeliteError } from '../catalyst/errors.ts';
import type { Call } from '../catalyst/expression.ts';
import type { SqlOptions } from '../catalyst/options.ts';
import { canonicalText } from '../columnar/utf8.ts';
import type { Value } from '../columnar/values.ts';
import { describe } from './describe.ts';

/** What a running query knows besides its data. */
export interface Setting {
  readonly options: SqlOptions;
  readonly now: () => bigint;
}

export type Evaluator = (args: readonly unknown[]) => Value;

export function contextOf(call: Call, { options, now }: Setting): CallContext {
  const { isTry } = call.overload;
  const fail = (condition: string, reason: string): null => {
    if (isTry) return null;
    throw new ScheeliteError(condition, reason);
  };
  return {
    name: call.function,
    type: call.type,
    args: call.args,
    argumentTypes: call.args.map(({ type }) => type),
    options: isTry ? { ...options, ansi: true } : options,
    now,
    fail,
    reject: options.ansi ? fail : () => null,
  };
}

/** A function's `evaluate` for one call, with its errors placed. Arguments come grouped by parameter. */
export function evaluatorOf(call: Call, setting: Setting): Evaluator {
  const { prepare, isTry } = call.overload;
  let evaluate: Evaluator | undefined;
  return (args) => {
    try {
      // Prepared at first use: a bad constant in a branch not taken must not fail.
      evaluate ??= (prepare as NonNullable<typeof prepare>)(contextOf(call, setting));
      const result = evaluate(args);
      return typeof result === 'string' ? canonicalText(result) : result;
    } catch (error) {
      if (isTry && error instanceof ScheeliteError) return null;
      throw locate(error, { span: call.span, values: describeCall(call, args) });
    }
  };
}

function describeCall({ function: name, args, overload }: Call, grouped: readonly unknown[]): string {
  const values = grouped.flatMap((value, i) => (overload.takes[i].atLeast === undefined ? [value] : value));
  const texts = values
    .slice(0, 8)
    .map((value, i) => (typeof value === 'function' ? '…' : describe(value as Value, args[i].type)));
  if (values.length === 2 && !/^[\w$]/.test(name)) return texts.join(` ${name} `);
  return `${name.replace('$', '')}(${texts.join(', ')}${values.length > 8 ? ', …' : ''})`;
}
