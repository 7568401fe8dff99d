// Functions that look at a document's outermost array or object.
import { mismatch } from '../../catalyst/errors.ts';
import { arrayOf, field, INT, STRING, structOf } from '../../columnar/types.ts';
import { asJavaString } from '../../columnar/utf8.ts';
import { JsonObject } from '../../text/json/reader.ts';
import { defineFunction, defineOverloads, generatorOverload } from '../define.ts';
import { many, orNull, strict, string } from '../parameters.ts';
import { bareText } from './compact.ts';
import { readDocument } from './documents.ts';

export const jsonArrayLength = defineFunction({
  name: 'json_array_length',
  usage: 'json_array_length(text)',
  summary: 'How many elements a JSON array has, or null for any other text.',
  examples: { "json_array_length('[1, [2, 3]]')": '2' },
  takes: [strict(string)],
  returns: INT,
  nullable: true,
  evaluate([text]) {
    const json = readDocument(text);
    return Array.isArray(json) ? json.length : null;
  },
});

export const jsonObjectKeys = defineFunction({
  name: 'json_object_keys',
  usage: 'json_object_keys(text)',
  summary: 'The keys of a JSON object, in order, or null for any other text.',
  examples: { 'json_object_keys(\'{"b": 1, "a": {"c": 2}}\')': '[b, a]' },
  takes: [strict(string)],
  returns: arrayOf(STRING),
  nullable: true,
  evaluate([text]) {
    const json = readDocument(text);
    return json instanceof JsonObject ? json.keys : null;
  },
});

export const jsonTuple = defineOverloads(
  {
    name: 'json_tuple',
    usage: "json_tuple(text, 'keys'...)",
    summary: "One row, with the text of a JSON object's value at each key in the columns `c0`, `c1` and so on.",
    examples: { 'SELECT json_tuple(\'{"id": 7, "tags": ["a"]}\', \'tags\')': '["a"]' },
  },
  [
    generatorOverload({
      takes: [orNull(string), many(orNull(string), 1)],
      coerce(args) {
        if (args.every(({ type }) => type.kind === 'string')) return args;
        throw mismatch('NON_STRING_TYPE', 'Every argument of json_tuple must be a string. Cast the others.');
      },
      returns: ([, ...keys]) => arrayOf(structOf(keys.map((_, i) => field(`c${i}`, STRING))), false),
      evaluate([text, keys]) {
        const json = text === null ? undefined : readDocument(text);
        return [
          keys.map((key) => (json instanceof JsonObject && key !== null ? lastText(json, asJavaString(key)) : null)),
        ];
      },
    }),
  ],
);

function lastText({ keys, values }: JsonObject, key: string): string | null {
  const value = values.findLast((each, i) => keys[i] === key && each !== null);
  return value === undefined ? null : bareText(value);
}
