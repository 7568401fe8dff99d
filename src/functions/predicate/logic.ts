import { stringAsBoolean } from '../../catalyst/coercion/implicit-casts.ts';
import { logicalOperands } from '../../catalyst/coercion/operands.ts';
import type { FunctionDefinition } from '../../catalyst/definition.ts';
import * as flags from '../../codegen/toolkit.ts';
import { BOOLEAN } from '../../columnar/types.ts';
import { anyNullable } from '../argument-types.ts';
import { defineFunction, infix } from '../define.ts';
import { boolean, lazy, orNull } from '../parameters.ts';
import { emitConnective } from './emit-connective.ts';

/** `decisive` is the value that settles the result whatever the other side is. */
function connective(name: 'and' | 'or', decisive: boolean, summary: string): FunctionDefinition {
  return defineFunction({
    name,
    usage: `a ${name.toUpperCase()} b`,
    summary,
    examples: { [`NULL ${name.toUpperCase()} ${decisive}`]: String(decisive) },
    takes: [orNull(boolean), lazy(boolean)],
    coerce: logicalOperands,
    returns: BOOLEAN,
    nullable: anyNullable,
    display: infix,
    evaluate([left, getRight]) {
      const right = left === decisive ? decisive : getRight();
      return right === decisive ? decisive : left === null ? null : right;
    },
    emit: ([left, getRight], { code }) => emitConnective(code, decisive, left, getRight),
  });
}

export const and = connective('and', false, 'Whether both are true. b is not evaluated if a is false.');
export const or = connective('or', true, 'Whether either is true. b is not evaluated if a is true.');

export const not = defineFunction({
  name: 'not',
  aliases: ['!'],
  usage: 'not(condition)',
  summary: 'The opposite.',
  examples: { 'NOT true': 'false', '!(1 > 2)': 'true' },
  takes: [boolean],
  coerce: ([condition], analysis) => [stringAsBoolean(condition, analysis)],
  returns: BOOLEAN,
  display: ([condition]) => `(NOT ${condition})`,
  speculative: true,
  evaluate: ([condition]) => !condition,
  emit: ([condition]) => flags.not(condition.code),
});
