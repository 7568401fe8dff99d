import type { Overload } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import type { SqlOptions } from '../../catalyst/options.ts';
import { js } from '../../codegen/toolkit.ts';
import { typeName } from '../../columnar/type-traits.ts';
import { describe } from '../../interpreter/describe.ts';
import { equal } from '../../interpreter/ordering.ts';
import { arrayTypeOf, mapTypeOf } from '../argument-types.ts';
import { indexCode, NO_POSITION_ZERO, position } from '../array/positions.ts';
import { defineOverloads, overload } from '../define.ts';
import { emitValueOfKey, valueOfBuiltMap, widenKeys } from '../map/keys.ts';
import { isZero } from '../math/sign-tests.ts';
import { any, array, exactly, map, orNull } from '../parameters.ts';

/** `try_element_at` forgives only a missing element, so it is not an ordinary `try_` function. */
function overloads(isStrict: boolean): Overload[] {
  const failsOnMissingKey = ({ ansi, missingMapKey }: SqlOptions): boolean =>
    isStrict && ansi && missingMapKey === 'EXCEPTION';
  return [
    overload({
      takes: [exactly(array), position],
      coerce([collection, index], { name }) {
        if (collection.type.kind === 'array') return [collection, index];
        throw mismatch(
          'UNEXPECTED_INPUT_TYPE',
          `Argument 1 of ${name} must be an array or a map, not ${typeName(collection.type)}.`,
        );
      },
      returns: ([array]) => arrayTypeOf(array).element,
      nullable: true,
      evaluate([array, index], { fail, reject }) {
        if (index === 0) return fail('INVALID_INDEX_OF_ZERO', NO_POSITION_ZERO);
        if (Math.abs(index) <= array.length) return array.at(index > 0 ? index - 1 : index) ?? null;
        const reason = `An array of ${array.length} has no position ${index}. Use try_element_at to have null instead.`;
        return isStrict ? reject('INVALID_ARRAY_INDEX_IN_ELEMENT_AT', reason) : null;
      },
      emit([array, at], { code, failIf, rejectIf, nullIf }) {
        failIf(isZero(at));
        const index = code.const('index', indexCode(at, array));
        (isStrict ? rejectIf : nullIf)(js`${index} >>> 0 >= ${array.length}`);
        return array.at(index);
      },
    }),
    overload({
      when: ([collection]) => collection.kind === 'map',
      takes: [map, orNull(any)],
      coerce: (args, analysis) => widenKeys(args, analysis),
      returns: ([map]) => mapTypeOf(map).value,
      nullable: true,
      simplify: (call, { options }) => valueOfBuiltMap(call, { absentIsNull: !failsOnMissingKey(options) }),
      evaluate([{ keys, values }, key], { options, fail, argumentTypes }) {
        if (key === null && options.nullMapKey !== 'KEEP') return null;
        const index = keys.findIndex((each) => equal(each, key));
        if (index >= 0 || !failsOnMissingKey(options)) return values[index] ?? null;
        return fail(
          'MAP_KEY_DOES_NOT_EXIST',
          `The map has no key ${describe(key, argumentTypes[1])}. Use try_element_at to have null instead.`,
        );
      },
      emit: ([map, key], context) =>
        emitValueOfKey(map, key, context, failsOnMissingKey(context.options) ? context.failIf : context.nullIf),
    }),
  ];
}

export const elementAt = defineOverloads(
  {
    name: 'element_at',
    usage: "element_at(collection, 'key')",
    summary:
      "A map's value for the key, or an array's element at a position from 1. Negative positions count from the end.",
    examples: { "element_at(map('a', 1), 'a')": '1', 'element_at(array(5, 6, 7), -1)': '7' },
  },
  overloads(true),
);

export const tryElementAt = defineOverloads(
  {
    name: 'try_element_at',
    usage: "try_element_at(collection, 'key')",
    summary: 'Like `element_at`, but null where there is no such element.',
    examples: { 'try_element_at(array(5, 6, 7), 4)': null },
  },
  overloads(false),
);
