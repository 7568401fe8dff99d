import { ScheeliteError } from '../../catalyst/errors.ts';
import { constantOf } from '../../catalyst/expression.ts';
import { STRING } from '../../columnar/types.ts';
import { asJavaString, withoutHalves } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { checkTextSize } from '../limits.ts';
import { any, many, orNull, string } from '../parameters.ts';
import { rememberingLast } from '../remembering-last.ts';
import { converted } from './conversions.ts';
import { parseTemplate } from './specifiers.ts';

export const formatString = defineFunction({
  name: 'format_string',
  aliases: ['printf'],
  usage: "format_string('template', values...)",
  summary: "Fills a printf template, as Java's Formatter does in the US locale. `%f` takes a double, not a decimal.",
  examples: {
    "format_string('%s has %,d', 'Oslo', 709037)": 'Oslo has 709,037',
    "printf('%07.2f', 3.14159D)": '0003.14',
  },
  takes: [string, many(orNull(any))],
  returns([template]) {
    if (!String(constantOf(template)).includes('%0$')) return STRING;
    throw new ScheeliteError('INVALID_PARAMETER_VALUE.ZERO_INDEX', "Arguments count from 1: write '%1$', not '%0$'.");
  },
  prepare({ argumentTypes: [, ...types] }) {
    const partsOf = rememberingLast((template: string) => parseTemplate(asJavaString(template), types.length));
    return ([template, values]) => {
      let text = '';
      for (const part of partsOf(template)) {
        text += typeof part === 'string' ? part : converted(values[part.argument], types[part.argument], part);
        checkTextSize(text.length);
      }
      // A precision or %c can leave half a surrogate pair, which Java writes as a question mark.
      return withoutHalves(text);
    };
  },
});
