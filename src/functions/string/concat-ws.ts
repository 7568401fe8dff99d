import { castsImplicitly } from '../../catalyst/coercion/implicit-casts.ts';
import { and, FALSE, ListCode, not, type TextCode, TextWriter } from '../../codegen/toolkit.ts';
import { arrayOf, type DataType, STRING } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { family, many, oneOf, orNull, string } from '../parameters.ts';
import { joinStrings, separating } from './joining.ts';

const strings = family<readonly (string | null)[], ListCode>(
  'an array of strings',
  (type) => type.kind === 'array' && type.element.kind === 'string',
);

const castsToStrings = (type: DataType): boolean =>
  type.kind === 'array' && type.element.kind !== 'string' && castsImplicitly(type.element, STRING);

export const concatWs = defineFunction({
  name: 'concat_ws',
  usage: "concat_ws('separator', value, ...)",
  summary: 'Joins strings, and the elements of arrays of strings, with a separator. Nulls are left out.',
  examples: { "concat_ws('-', 'a', NULL, array('b', 'c'))": 'a-b-c' },
  takes: [string, many(orNull(oneOf(string, strings)))],
  coerce: (args, { cast }) => args.map((arg) => (castsToStrings(arg.type) ? cast(arg, arrayOf(STRING)) : arg)),
  returns: STRING,
  evaluate: ([separator, values]) =>
    joinStrings(
      values.flat().filter((value) => value !== null),
      separator,
    ),
  emit([separator, values], context) {
    const { code, destination } = context;
    const writer = new TextWriter(code, STRING, destination);
    const appendPresent = separating(writer, separator, context);
    const append = (text: TextCode): void => code.if(not(text.isNull), () => appendPresent(text));
    for (const value of values) {
      if (value instanceof ListCode)
        code.if(not(value.isNull), () => value.forEach(code, (element) => append(element as TextCode)));
      else append(value);
    }
    return writer.finish(and(...[separator, ...values].map(({ facts }) => facts.isAscii ?? FALSE)));
  },
});
