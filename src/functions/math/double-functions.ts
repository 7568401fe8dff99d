// How a function from one double to another is written.
import type { FunctionDefinition } from '../../catalyst/definition.ts';
import { type Code, js } from '../../codegen/toolkit.ts';
import { DOUBLE } from '../../columnar/types.ts';
import { defineFunction, type Heading } from '../define.ts';
import { double } from '../parameters.ts';
import { inCapitals } from './names.ts';

/** What Spark's functions of doubles have in common. It takes them all for nullable. */
export const GIVES_DOUBLE = { returns: DOUBLE, nullable: true, display: inCapitals, speculative: true } as const;

interface DoubleFunction extends Omit<Heading, 'usage'> {
  readonly evaluate: (x: number) => number;
  readonly emit: (x: Code) => Code;
  /** The result is null for this argument and all below it. */
  readonly nullUpTo?: number;
}

export function doubleFunction({ evaluate, emit, nullUpTo, ...heading }: DoubleFunction): FunctionDefinition {
  return defineFunction({
    ...heading,
    ...GIVES_DOUBLE,
    usage: `${heading.name}(x)`,
    takes: [double],
    evaluate: ([x]) => (nullUpTo !== undefined && x <= nullUpTo ? null : evaluate(x)),
    emit([x], { nullIf }) {
      if (nullUpTo !== undefined) nullIf(js`${x} <= ${nullUpTo}`);
      return emit(x.code);
    },
  });
}
