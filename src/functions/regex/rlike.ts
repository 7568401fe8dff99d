import { constant, js } from '../../codegen/toolkit.ts';
import { BOOLEAN } from '../../columnar/types.ts';
import { asJavaString, encodeUtf8 } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { string } from '../parameters.ts';
import { emitIndexOf } from '../string/search.ts';
import { constantPattern, emitSubject } from './constant-pattern.ts';
import { allowedPattern } from './java-pattern.ts';

export const rlike = defineFunction({
  name: 'rlike',
  aliases: ['regexp', 'regexp_like'],
  usage: 'rlike(text, pattern)',
  summary: 'Whether a Java regular expression matches anywhere in the text.',
  examples: { "'a12' RLIKE '[0-9]+$'": 'true', "regexp('a', '(?i)A')": 'true', "regexp_like('ab', '^b')": 'false' },
  takes: [string, string],
  returns: BOOLEAN,
  display: (args, name) => `${name.toUpperCase()}(${args.join(', ')})`,
  evaluate: ([text, pattern], { options }) => allowedPattern(pattern, options).find(asJavaString(text)) !== null,
  emit([text, given], context) {
    const { code } = context;
    const pattern = constantPattern(given, context);
    if (!pattern) return undefined;
    const { plainText } = pattern;
    if (plainText && !plainText.includes('\ufffd')) return js`${emitIndexOf(code, text, encodeUtf8(plainText))} >= 0`;
    return code.result('matches', js`${constant('pattern', pattern)}.test(${emitSubject(code, text)})`);
  },
});
