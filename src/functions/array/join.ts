import type { Sequence, TextCode } from '../../codegen/toolkit.ts';
import { FALSE, js, not, TextWriter, TRUE } from '../../codegen/toolkit.ts';
import { isNested } from '../../columnar/type-traits.ts';
import { arrayOf, STRING } from '../../columnar/types.ts';
import { checkJoinedSize } from '../collection/joined-size.ts';
import { defineFunction } from '../define.ts';
import { MAX_TEXT_BYTES } from '../limits.ts';
import { optional, strict, string, type Takes, typed } from '../parameters.ts';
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
  evaluate([array, delimiter, nullText]) {
    const parts = array.flatMap((each) => each ?? nullText ?? []).flatMap((text, i) => (i ? [delimiter, text] : text));
    checkJoinedSize(parts);
    return parts.join('');
  },
  emit([array, delimiter, nullText], { code, destination, failIf }) {
    const writer = new TextWriter(code, STRING, destination);
    const hasBegun = code.let('hasBegun', FALSE);
    const append = (text: TextCode): void => {
      code.if(hasBegun, () => writer.append(delimiter));
      writer.append(text);
      code.set(hasBegun, TRUE);
      failIf(js`${writer.end} - ${writer.start} > ${MAX_TEXT_BYTES}`);
    };
    array.forEach(code, (element) =>
      code.if(not(element.isNull), () => append(element as TextCode), nullText && (() => append(nullText))),
    );
    return writer.finish();
  },
});
