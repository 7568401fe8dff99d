// How a function of doubles is written.
import type { Display, FunctionDefinition } from '../../catalyst/definition.ts';
import { type Code, js } from '../../codegen/toolkit.ts';
import { DOUBLE } from '../../columnar/types.ts';
import { defineFunction, type Heading } from '../define.ts';
import { double } from '../parameters.ts';

const LOWER_CASE = ['ceiling', 'ln', 'pow', 'rint', 'sign'];

/** Spark names a column after most mathematical functions in capitals. */
export const inCapitals: Display = (args, name) =>
  `${LOWER_CASE.includes(name) ? name : name.toUpperCase()}(${args.join(', ')})`;

export const GIVES_DOUBLE = { returns: DOUBLE, display: inCapitals, speculative: true } as const;

interface DoubleFunction extends Omit<Heading, 'usage'> {
  readonly evaluate: (x: number) => number;
  readonly emit: (x: Code) => Code;
  /** The result is null for this argument and all below it. */
  readonly nullUpTo?: number;
}

/** From one double to another. Spark takes all of these for nullable. */
export function doubleFunction({ evaluate, emit, nullUpTo, ...heading }: DoubleFunction): FunctionDefinition {
  return defineFunction({
    ...heading,
    ...GIVES_DOUBLE,
    nullable: true,
    usage: `${heading.name}(x)`,
    takes: [double],
    evaluate: ([x]) => (nullUpTo !== undefined && x <= nullUpTo ? null : evaluate(x)),
    emit([x], { nullIf }) {
      if (nullUpTo !== undefined) nullIf(js`${x} <= ${nullUpTo}`);
      return emit(x.code);
    },
  });
}
