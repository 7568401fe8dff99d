import { stringAsBoolean } from '../../catalyst/coercion/implicit-casts.ts';
import { sameTypeOperands } from '../../catalyst/coercion/operands.ts';
import type { Analysis, FunctionDefinition } from '../../catalyst/definition.ts';
import type { Expression } from '../../catalyst/expression.ts';
import * as flags from '../../codegen/toolkit.ts';
import { BOOLEAN } from '../../columnar/types.ts';
import { defineFunction, infix } from '../define.ts';
import { boolean, lazy, orNull } from '../parameters.ts';
import { emitConnective } from './emit-connective.ts';

function stringsAsBooleans(args: readonly Expression[], analysis: Analysis): Expression[] {
  const hasBoolean = args.length === 1 || args.some(({ type }) => type.kind === 'boolean');
  return args.map((arg) => (hasBoolean ? stringAsBoolean(arg, analysis) : arg));
}

/** `decisive` is the value that settles the result whatever the other side is. */
function connective(name: 'and' | 'or', decisive: boolean, summary: string): FunctionDefinition {
  return defineFunction({
    name,
    usage: `a ${name.toUpperCase()} b`,
    summary,
    examples: { [`NULL ${name.toUpperCase()} ${decisive}`]: String(decisive) },
    takes: [orNull(boolean), lazy(boolean)],
    coerce: (args, analysis) =>
      sameTypeOperands(stringsAsBooleans(args, analysis), analysis, {
        expected: 'booleans',
        accepts: boolean.accepts,
        forNull: BOOLEAN,
      }),
    returns: BOOLEAN,
    nullable: (args) => args.some(({ nullable }) => nullable),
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
  coerce: stringsAsBooleans,
  returns: BOOLEAN,
  display: ([condition]) => `(NOT ${condition})`,
  speculative: true,
  evaluate: ([condition]) => !condition,
  emit: ([condition]) => flags.not(condition.code),
});
