// Tests for null and NaN.
import type { FunctionDefinition, Overload } from '../../catalyst/definition.ts';
import { and, js, not } from '../../codegen/toolkit.ts';
import { BOOLEAN } from '../../columnar/types.ts';
import { addOverloads, defineFunction, overload } from '../define.ts';
import { any, boolean, double, float, oneOf, orNull, strict } from '../parameters.ts';

function nullTest(name: string, words: string, wanted: boolean): FunctionDefinition {
  return defineFunction({
    name,
    usage: `${name}(value)`,
    summary: `The same as \`value ${words}\`.`,
    examples: { [`${name}(NULL)`]: String(wanted) },
    takes: [orNull(any)],
    returns: BOOLEAN,
    display: ([value]) => `(${value} ${words})`,
    speculative: true,
    evaluate: ([value]) => (value === null) === wanted,
    emit: ([{ isNull }]) => (wanted ? isNull : not(isNull)),
  });
}

export const isNull = nullTest('isnull', 'IS NULL', true);
export const isNotNull = nullTest('isnotnull', 'IS NOT NULL', false);

const forBooleans = (name: string): Overload =>
  overload({ takes: [strict(boolean)], display: 'rewritten', rewrite: ([value], { call }) => call(name, value) });

export const isUnknown = addOverloads('$is_unknown', forBooleans('isnull'));
export const isNotUnknown = addOverloads('$is_not_unknown', forBooleans('isnotnull'));

export const isNotANumber = defineFunction({
  name: 'isnan',
  usage: 'isnan(value)',
  summary: 'Whether the value is NaN. It is false for null.',
  examples: { "isnan(double('NaN'))": 'true', 'isnan(NULL)': 'false' },
  takes: [orNull(oneOf(double, float))],
  returns: BOOLEAN,
  speculative: true,
  evaluate: ([value]) => Number.isNaN(value),
  emit: ([value]) => and(js`${value} !== ${value}`, not(value.isNull)),
});
