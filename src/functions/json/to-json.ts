import type { CallContext } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import { isAtomic, typeName } from '../../columnar/type-traits.ts';
import { STRING } from '../../columnar/types.ts';
import { formatterOf } from '../datetime/patterns/index.ts';
import { defineFunction } from '../define.ts';
import { any, foldable, optional } from '../parameters.ts';
import { emitJson } from './emit-json.ts';
import { checkOptionsArgument, isPrepared, optionsOf } from './options.ts';
import { type JsonWriter, jsonWriter } from './writer.ts';

export const toJson = defineFunction({
  name: 'to_json',
  usage: 'to_json(value, options?)',
  summary:
    "A struct, an array or a map as JSON. Null fields are left out, except with `map('ignoreNullFields', 'false')`.",
  examples: {
    "to_json(named_struct('id', 1, 'note', NULL, 'tags', array('a')))": '{"id":1,"tags":["a"]}',
    "to_json(array(1.50, NULL), map('pretty', 'true'))": '[ 1.50, null ]',
  },
  takes: [any, optional(foldable(any))],
  coerce(args, analysis) {
    checkOptionsArgument(args[1], analysis);
    return args;
  },
  returns([{ type }]) {
    if (!isAtomic(type)) return STRING;
    throw mismatch('INVALID_JSON_SCHEMA', `to_json takes a struct, an array or a map, not ${typeName(type)}.`);
  },
  nullable: true,
  display: ([value], name) => `${name}(${value})`,
  prepare(context) {
    const write = writerOf(context);
    return ([value]) => write(value);
  },
  emit: ([value], context) =>
    isPrepared(() => writerOf(context))
      ? emitJson(value, optionsOf(context.args[1], context.options), context)
      : undefined,
});

function writerOf({ args: [{ type }, given], options }: Pick<CallContext, 'args' | 'options'>): JsonWriter {
  const chosen = optionsOf(given, options);
  // As in Spark, a bad pattern is an error even if no value needs it.
  for (const pattern of Object.values(chosen.formats)) if (pattern !== undefined) formatterOf(pattern);
  return jsonWriter(type, chosen);
}
