import type { Analysis, CallContext } from '../../catalyst/definition.ts';
import { mismatch, ScheeliteError, shortened } from '../../catalyst/errors.ts';
import { constantOf, type Expression } from '../../catalyst/expression.ts';
import { box, constant, heldIn, js } from '../../codegen/toolkit.ts';
import { VectorBuilder } from '../../columnar/builder.ts';
import { containsType, isFloating, isNested, typeName } from '../../columnar/type-traits.ts';
import { type DataType, type Field, structOf, VOID } from '../../columnar/types.ts';
import { asJavaString } from '../../columnar/utf8.ts';
import type { Value } from '../../columnar/values.ts';
import { STOPPED } from '../../text/characters.ts';
import { type FillRules, JsonFiller } from '../../text/json/filler.ts';
import { JsonObject, JsonReader, JsonSyntaxError } from '../../text/json/reader.ts';
import { defineFunction } from '../define.ts';
import { any, foldable, optional, strict, string } from '../parameters.ts';
import { compactText } from './compact.ts';
import { JsonDecoder, type Misfit } from './decoder.ts';
import { checkOptionsArgument, isPrepared, type JsonOptions, optionsOf } from './options.ts';
import { scalarDecoder } from './scalars.ts';
import { parseJsonSchema } from './schema.ts';

export const fromJson = defineFunction({
  name: 'from_json',
  usage: "from_json(text, 'schema', options?)",
  summary:
    "Reads JSON as a struct, an array or a map. What does not fit the schema is null, or an error with `map('mode', 'FAILFAST')`.",
  examples: {
    'from_json(\'{"id": 9007199254740993, "tags": ["a"]}\', \'id bigint, tags array<string>\')':
      '{9007199254740993, [a]}',
    "from_json('{a: 1}', 'map<string, int>', map('allowUnquotedFieldNames', 'true'))": '{a -> 1}',
  },
  takes: [strict(string), foldable(string), optional(foldable(any))],
  coerce(args, analysis) {
    checkOptionsArgument(args[2], analysis);
    if (args[1].type.kind === 'string' && typeof analysis.fold(args[1]) === 'string') return args;
    throw new ScheeliteError(
      'INVALID_SCHEMA.NON_STRING_LITERAL',
      "The schema must be a constant string, such as 'id bigint, name string'.",
    );
  },
  returns: checkedType,
  nullable: true,
  display: ([text], name, [, schema]) => (schemaOf(schema).kind === 'map' ? 'entries' : `${name}(${text})`),
  prepare(context) {
    const parse = parserOf(context);
    return ([text]) => parse(text);
  },
  emit([text], context) {
    if (!isPrepared(() => parserOf(context))) return undefined;
    const { code, type } = context;
    const builder = new VectorBuilder(type);
    const scratch = constant('scratch', builder);
    const filler = constant(
      'filler',
      new JsonFiller(builder, fillRules(type, optionsOf(context.args[2], context.options))),
    );
    const end = code.result('end', js`${filler}.fill(${text}, 0)`);
    code.rarely(js`${end} === ${STOPPED}`, () => code.do(js`${scratch}.hold(${box(code, context.evaluate())})`));
    return heldIn(code, builder, code.result('held', scratch));
  },
});

const schemaOf = (schema: Expression): DataType => parseJsonSchema(constantOf(schema) as string);
const fieldsOf = (type: DataType): readonly Field[] => (type.kind === 'struct' ? type.fields : []);

function checkedType([, schema, given]: readonly Expression[], analysis: Analysis): DataType {
  const type = schemaOf(schema);
  if (!isNested(type))
    throw mismatch('INVALID_JSON_SCHEMA', `The schema must be a struct, an array or a map, not ${typeName(type)}.`);
  if (containsType(type, (part) => part.kind === 'map' && part.key.kind !== 'string'))
    throw mismatch('INVALID_JSON_MAP_KEY_TYPE', 'A map that is read from JSON must have string keys.');
  const { mode, corruptRecordField } = optionsOf(given, analysis.options);
  if (mode === 'DROPMALFORMED')
    throw new ScheeliteError('PARSE_MODE_UNSUPPORTED', 'from_json cannot drop rows. Use PERMISSIVE or FAILFAST.');
  if (fieldsOf(type).some((field) => field.name === corruptRecordField && field.type.kind !== 'string'))
    throw new ScheeliteError(
      'INVALID_CORRUPT_RECORD_TYPE',
      `The field ${corruptRecordField} receives the text of bad records, and so must be a string.`,
    );
  return type;
}

function parserOf({
  type,
  args,
  options: sqlOptions,
}: Pick<CallContext, 'type' | 'args' | 'options'>): (text: string) => Value {
  const options = optionsOf(args[2], sqlOptions);
  const fields = fieldsOf(type);
  const corruptAt = fields.findLastIndex(({ name }) => name === options.corruptRecordField);
  const typeRead = corruptAt < 0 ? type : structOf(fields.with(corruptAt, { ...fields[corruptAt], type: VOID }));
  const wrapsObject = type.kind === 'array' && type.element.kind === 'struct';
  const reader = new JsonReader(options.allows);
  const decoder = new JsonDecoder(typeRead, options);
  const malformed = (text: string, problem: Misfit | JsonSyntaxError, salvaged?: Value): Value => {
    if (options.mode === 'FAILFAST') throw malformedRecord(problem, typeRead);
    if (type.kind !== 'struct') return salvaged ?? null;
    return fields.map((_, i) => (i === corruptAt ? text : ((salvaged as Value[] | undefined)?.[i] ?? null)));
  };
  return (text) => {
    const json = reader.read(asJavaString(text));
    if (json === undefined) return null;
    if (json instanceof JsonSyntaxError) return malformed(text, json);
    if (json === null) return malformed(text, { json, type });
    const value = decoder.decode(wrapsObject && json instanceof JsonObject ? [json] : json);
    return decoder.misfit ? malformed(text, decoder.misfit, value) : (value as Value);
  };
}

/** What is not strict JSON of the right shape is left to `evaluate`. */
function fillRules(root: DataType, options: JsonOptions): FillRules {
  return {
    allowsNaN: false,
    isChecked: false,
    zoneFor: ({ kind }) =>
      kind !== 'timestamp_ntz' && options.formats[kind as 'date' | 'timestamp'] === undefined
        ? options.zone
        : undefined,
    fieldFinder(fields) {
      const positions = new Map(fields.map(({ name }, position) => [name, position]));
      if (fields === fieldsOf(root)) positions.delete(options.corruptRecordField);
      return (key) => positions.get(key);
    },
    converter(type) {
      if (isNested(type)) return () => undefined;
      const decode = scalarDecoder(type, options);
      return (json) => {
        try {
          return decode(json);
        } catch {
          // It is an error only if the rest of the text is JSON.
          return undefined;
        }
      };
    },
  };
}

function malformedRecord(problem: Misfit | JsonSyntaxError, root: DataType): ScheeliteError {
  const error = (kind: string, reason: string): ScheeliteError =>
    new ScheeliteError(
      `MALFORMED_RECORD_IN_PARSING.${kind}`,
      `${reason}. Use the mode PERMISSIVE to have null instead.`,
    );
  if (problem instanceof JsonSyntaxError)
    return error('WITHOUT_SUGGESTION', `The text is not JSON: ${problem.reason} at position ${problem.position}`);
  const { json, type } = problem;
  const reason = `${shortened(compactText(json))} is not a valid ${shortened(typeName(type))}`;
  if (type === root && type.kind === 'struct' && Array.isArray(json))
    return error('CANNOT_PARSE_JSON_ARRAYS_AS_STRUCTS', reason);
  const isWordForNumber = isFloating(type) && typeof json === 'string' && json !== '';
  return error(isWordForNumber ? 'CANNOT_PARSE_STRING_AS_DATATYPE' : 'WITHOUT_SUGGESTION', reason);
}
