import { type Code, constant, js, ListCode, plus, type TextCode } from '../../codegen/toolkit.ts';
import { arrayOf, mapOf, STRING } from '../../columnar/types.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { PairSplitter } from '../../runtime/pair-splitter.ts';
import { defineFunction } from '../define.ts';
import { MAX_ELEMENTS } from '../limits.ts';
import { strict, string, withDefault } from '../parameters.ts';
import { constantPattern } from '../regex/constant-pattern.ts';
import { splitByPattern } from '../regex/splitting.ts';
import { emitWellFormed } from '../regex/well-formed.ts';
import { buildMap } from './builder.ts';
import { emitMap } from './emit-builder.ts';

export const strToMap = defineFunction({
  name: 'str_to_map',
  usage: "str_to_map(text, 'pairDelimiter'?, 'keyDelimiter'?)",
  summary:
    'Splits text into pairs, and each pair once into a key and a value. The delimiters are regular expressions, `,` and `:` by default.',
  examples: { "str_to_map('a:1,b')": '{a -> 1, b -> null}', "str_to_map('a=1; b=2', '; *', '=')": '{a -> 1, b -> 2}' },
  takes: [strict(string), strict(withDefault(string, ',')), strict(withDefault(string, ':'))],
  returns: mapOf(STRING, STRING),
  evaluate([text, betweenPairs, withinPair], context) {
    const { options } = context;
    const pairs = splitByPattern(text, betweenPairs, -1, options).map((pair) =>
      splitByPattern(pair, withinPair, 2, options),
    );
    return buildMap(
      pairs.map(([key]) => key),
      pairs.map(([, value]) => value ?? null),
      context,
    );
  },
  emit([given, ...delimiters], context) {
    const { code } = context;
    const [betweenPairs, withinPair] = delimiters.map((delimiter) => constantPattern(delimiter, context)?.plainText);
    if (!betweenPairs || !withinPair) return undefined;
    const text = emitWellFormed(code, given);
    const splitter = constant('splitter', new PairSplitter(encodeUtf8(betweenPairs), encodeUtf8(withinPair)));
    const size = code.result('size', js`${splitter}.split(${text})`);
    context.failIf(js`${size} > ${MAX_ELEMENTS}`);
    const bounds = code.const('bounds', js`${splitter}.bounds`);
    const part = (pair: Code, first: number): TextCode =>
      text.slice(
        code.const('start', js`${bounds}[${plus(js`4 * ${pair}`, first)}]`),
        code.const('end', js`${bounds}[4 * ${pair} + ${first + 1}]`),
      );
    const valueAt = (pair: Code): TextCode => {
      const value = part(pair, 2);
      return value.with({ isNull: code.const('isNull', js`${value.start} < 0`) });
    };
    return emitMap(
      new ListCode(arrayOf(STRING), size, (pair) => part(pair, 0)),
      new ListCode(arrayOf(STRING), size, valueAt),
      context,
    );
  },
});
