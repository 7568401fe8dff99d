import type { FunctionDefinition } from '../../catalyst/definition.ts';
import { and, FALSE, not, ScalarCode, TRUE } from '../../codegen/toolkit.ts';
import { BOOLEAN } from '../../columnar/types.ts';
import { anyNullable } from '../argument-types.ts';
import { defineFunction, type Heading } from '../define.ts';
import { array, boolean, exactly, lambda } from '../parameters.ts';
import { hasTruthValue } from '../predicate/truth.ts';
import { elementOf } from './variables.ts';

/** Stops at the first element for which the lambda is `decisive`. It takes no stream, which would lose later errors. */
function defineQuantifier(decisive: boolean, heading: Heading): FunctionDefinition {
  return defineFunction({
    ...heading,
    takes: [exactly(array), lambda(boolean, ([array]) => [elementOf(array)])],
    returns: BOOLEAN,
    nullable: anyNullable,
    evaluate([array, test]) {
      let undecided: boolean | null = !decisive;
      for (const element of array) {
        const answer = test(element);
        if (answer === decisive) return decisive;
        if (answer === null) undecided = null;
      }
      return undecided;
    },
    emit([array, test], { code }) {
      const isDecided = code.let('isDecided', FALSE);
      const sawNull = code.let('sawNull', FALSE);
      let mayBeNull = false;
      array.forEach(code, (element, _, loop) => {
        const answer = test(element);
        mayBeNull = answer.isNull !== FALSE;
        code.if(answer.isNull, () => code.set(sawNull, TRUE));
        code.if(hasTruthValue(answer, decisive), () => {
          code.set(isDecided, TRUE);
          loop.break();
        });
      });
      const isNull = mayBeNull ? code.const('isNull', and(sawNull, not(isDecided))) : FALSE;
      return new ScalarCode(BOOLEAN, decisive ? isDecided : not(isDecided), { isNull });
    },
  });
}

export const exists = defineQuantifier(true, {
  name: 'exists',
  usage: 'exists(array, (element) -> condition)',
  summary: 'Whether the lambda is true for some element. Null if it is true for none, but null for one.',
  examples: { 'exists(array(1, 2), x -> x > 1)': 'true', 'exists(array(1, NULL), x -> x > 1)': null },
});

export const forall = defineQuantifier(false, {
  name: 'forall',
  usage: 'forall(array, (element) -> condition)',
  summary: 'Whether the lambda is true for every element. Null if it is false for none, but null for one.',
  examples: { 'forall(array(1, 2), x -> x > 1)': 'false' },
});
