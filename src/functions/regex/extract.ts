import { ScheeliteError } from '../../catalyst/errors.ts';
import { literal } from '../../catalyst/expression.ts';
import {
  andThen,
  constant,
  js,
  type ListCode,
  ListWriter,
  type ScalarCode,
  TextWriter,
} from '../../codegen/toolkit.ts';
import { arrayOf, INT, STRING } from '../../columnar/types.ts';
import { asJavaString, withoutHalves } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { checkElementCount, checkTextSize, MAX_ELEMENTS } from '../limits.ts';
import { int, string, withDefault } from '../parameters.ts';
import { constantPattern, emitSubject } from './constant-pattern.ts';
import { canMatchBytes, emitEachMatch } from './emit-matches.ts';
import { allowedPattern } from './java-pattern.ts';
import type { Match } from './pattern-tree.ts';

function groupOf(match: Match, group: number): string {
  if (group >= 0 && group < match.length) return withoutHalves(match[group] ?? '');
  throw new ScheeliteError(
    'INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX',
    `The pattern has no group ${group}. Ask for one from 0, the whole match, to ${match.length - 1}.`,
  );
}

export const regexpExtract = defineFunction({
  name: 'regexp_extract',
  usage: "regexp_extract(text, 'pattern', group?)",
  summary: 'A group of the first match, by default group 1, or an empty string. Group 0 is the whole match.',
  examples: { "regexp_extract('10-25', '([0-9]+)-([0-9]+)', 2)": '25' },
  takes: [string, string, withDefault(int, 1)],
  returns: STRING,
  evaluate([text, pattern, group], { options }) {
    const match = allowedPattern(pattern, options).find(asJavaString(text));
    return match ? groupOf(match, group) : '';
  },
  emit([text, given, group], context) {
    const { code } = context;
    const pattern = constantPattern(given, context);
    if (!pattern) return undefined;
    const match = code.result('match', js`${constant('pattern', pattern)}.find(${emitSubject(code, text)})`);
    const writer = new TextWriter(code, STRING, context.destination);
    code.if(js`${match} !== null`, () => writer.appendPlain(code.result('group', js`${groupOf}(${match}, ${group})`)));
    return writer.finish(text.isAscii);
  },
});

export const regexpExtractAll = defineFunction({
  name: 'regexp_extract_all',
  usage: 'regexp_extract_all(text, pattern, group?)',
  summary: 'A group of every match, by default group 1.',
  examples: { "regexp_extract_all('a=1, b=2', '([a-z])=[0-9]')": '[a, b]' },
  takes: [string, string, withDefault(int, 1)],
  returns: arrayOf(STRING),
  evaluate([text, pattern, group], { options }) {
    let size = 0;
    return Array.from(allowedPattern(pattern, options).findAll(asJavaString(text)), (match, i) => {
      checkElementCount(i + 1);
      // Groups in a lookahead overlap, so together they can be far longer than the text.
      size += match[group]?.length ?? 0;
      checkTextSize(size);
      return groupOf(match, group);
    });
  },
  emit([text, given, group], context) {
    const { code } = context;
    const pattern = constantPattern(given, context);
    // A RegExp does not tell where a group stands, unless that is the whole match.
    const isWhole = group.constant === 0 || (group.constant === 1 && pattern?.tree.root.kind === 'group');
    if (!pattern || !isWhole) return undefined;
    const matches = new ListWriter(code, STRING, context.destination);
    code.if(
      andThen(canMatchBytes(pattern, text), js`${text.byteLength} < ${MAX_ELEMENTS}`),
      () => emitEachMatch(code, pattern, text, (found) => matches.push(found)),
      () => matches.pushAll(context.evaluate() as ListCode),
    );
    return matches.finish();
  },
});

export const regexpSubstr = defineFunction({
  name: 'regexp_substr',
  usage: 'regexp_substr(text, pattern)',
  summary: 'The first match, or null if there is none or it is empty.',
  examples: { "regexp_substr('room 101', '[0-9]+')": '101' },
  takes: [string, string],
  rewrite: ([text, pattern], { call }) =>
    call('nullif', call('regexp_extract', text, pattern, literal(INT, 0)), literal(STRING, '')),
});

export const regexpInstr = defineFunction({
  name: 'regexp_instr',
  usage: 'regexp_instr(text, pattern, group?)',
  summary: 'Where the first match starts, counted from 1, or 0 if there is none. As in Spark, the group has no effect.',
  examples: { "regexp_instr('room 101', '[0-9]+')": '6' },
  takes: [string, string, withDefault(int, 0)],
  returns: INT,
  evaluate([given, pattern], { options }) {
    const text = asJavaString(given);
    const match = allowedPattern(pattern, options).find(text);
    return match ? text.slice(0, match.index).replace(/[^\0-\uffff]/gu, '_').length + 1 : 0;
  },
});

export const regexpCount = defineFunction({
  name: 'regexp_count',
  usage: 'regexp_count(text, pattern)',
  summary: 'How many times a regular expression matches.',
  examples: { "regexp_count('a1 b22', '[0-9]+')": '2' },
  takes: [string, string],
  returns: INT,
  evaluate([text, pattern], { options }) {
    let count = 0;
    for (const _ of allowedPattern(pattern, options).findAll(asJavaString(text))) count++;
    return count;
  },
  emit([text, given], context) {
    const { code } = context;
    const pattern = constantPattern(given, context);
    if (!pattern) return undefined;
    const count = code.let('count', 0);
    code.if(
      canMatchBytes(pattern, text),
      () => emitEachMatch(code, pattern, text, () => code.add(count)),
      () => code.set(count, context.evaluate() as ScalarCode),
    );
    return count;
  },
});
