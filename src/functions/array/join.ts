import { not, type Sequence, type TextCode, TextWriter } from '../../codegen/toolkit.ts';
import { isNested } from '../../columnar/type-traits.ts';
import { arrayOf, STRING } from '../../columnar/types.ts';
import { defineFunction } from '../define.ts';
import { optional, strict, string, type Takes, typed } from '../parameters.ts';
import { joinStrings, separating } from '../string/joining.ts';
import { castElements } from './elements.ts';

const strings: Takes<readonly (string | null)[], Sequence> = { ...typed(arrayOf(STRING)), streamed: true };

export const arrayJoin = defineFunction({
  name: 'array_join',
  usage: "array_join(array, 'delimiter', 'nullText'?)",
  summary:
    'The elements as text, with the delimiter between them. Nulls are left out, unless there is a text for them.',
  examples: { "array_join(array('a', NULL, 'b'), '-')": 'a-b', "array_join(array(1, NULL), '-', '?')": '1-?' },
  takes: [strings, strict(string), optional(strict(string))],
  coerce: ([array, ...rest], analysis) => [
    array.type.kind === 'array' && !isNested(array.type.element) ? castElements(array, STRING, analysis) : array,
    ...rest,
  ],
  returns: STRING,
  evaluate: ([array, delimiter, nullText]) =>
    joinStrings(
      array.flatMap((each) => each ?? nullText ?? []),
      delimiter,
    ),
  emit([array, delimiter, nullText], context) {
    const { code, destination } = context;
    const writer = new TextWriter(code, STRING, destination);
    const append = separating(writer, delimiter, context);
    array.forEach(code, (element) =>
      code.if(not(element.isNull), () => append(element as TextCode), nullText && (() => append(nullText))),
    );
    return writer.finish();
  },
});
