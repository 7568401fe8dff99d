import { widerTypeWithoutStrings } from '../../catalyst/coercion/common-type.ts';
import type { Analysis } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import type { Expression } from '../../catalyst/expression.ts';
import { and, emitIndexIn, js, not, ScalarCode } from '../../codegen/toolkit.ts';
import { BIGINT, BOOLEAN } from '../../columnar/types.ts';
import { equal } from '../../interpreter/ordering.ts';
import { arrayTypeOf } from '../argument-types.ts';
import { defineFunction } from '../define.ts';
import { any, array } from '../parameters.ts';
import { comparing, widenIfArray } from './elements.ts';
import { emitHasNull } from './emit-elements.ts';

function refuseUntypedNulls(args: readonly Expression[], { name }: Analysis): void {
  if (args.some(({ type }) => type.kind === 'void'))
    throw mismatch('NULL_TYPE', `${name} cannot take an untyped NULL. Cast it.`);
}

export const arrayContains = defineFunction({
  name: 'array_contains',
  usage: "array_contains(array, 'value')",
  summary: 'Whether the array has this value. Null if it does not, but has a null.',
  examples: { 'array_contains(array(1, 2), 2)': 'true', 'array_contains(array(1, NULL), 2)': null },
  takes: [array, any],
  coerce(args, analysis) {
    refuseUntypedNulls(args, analysis);
    return widenIfArray(args, analysis, widerTypeWithoutStrings);
  },
  returns: comparing(() => BOOLEAN),
  nullable: ([array, value]) => array.nullable || value.nullable || arrayTypeOf(array).containsNull,
  evaluate: ([array, value]) => array.some((each) => equal(each, value)) || (array.includes(null) ? null : false),
  emit([array, value], { code }) {
    const isFound = code.const('isFound', js`${emitIndexIn(code, array, value)} >= 0`);
    return new ScalarCode(BOOLEAN, isFound, {
      isNull: code.const('isNull', and(not(isFound), emitHasNull(code, array))),
    });
  },
});

export const arrayPosition = defineFunction({
  name: 'array_position',
  usage: "array_position(array, 'value')",
  summary: 'Where the value first stands in the array, counting from 1, or 0 if it is not there.',
  examples: { "array_position(array('a', 'b', 'b'), 'b')": '2' },
  takes: [array, any],
  coerce(args, analysis) {
    const widened = widenIfArray(args, analysis);
    refuseUntypedNulls(widened, analysis);
    return widened;
  },
  returns: comparing(() => BIGINT),
  evaluate: ([array, value]) => BigInt(array.findIndex((each) => equal(each, value)) + 1),
  emit: ([array, value], { code }) =>
    new ScalarCode(BIGINT, js`${emitIndexIn(code, array, value)} + 1`, { bound: 2 ** 31 }),
});
