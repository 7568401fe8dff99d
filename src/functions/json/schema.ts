// The schema argument of from_json: SQL, or the JSON form that Spark's `schema.json()` gives.
import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import { parseDataType } from '../../catalyst/parser/index.ts';
import { nullableThroughout } from '../../columnar/type-traits.ts';
import { arrayOf, type DataType, field, mapOf, structOf } from '../../columnar/types.ts';
import { type Json, JsonObject, JsonReader, JsonSyntaxError } from '../../text/json/reader.ts';
import { compactText } from './compact.ts';

const TYPE_NAME =
  /^(void|boolean|byte|short|integer|long|float|double|string|binary|date|timestamp(_ntz|_ltz)?|decimal(\(.*\))?|interval.*|variant|time\(\d\))$/;
/** A name or a comment, closed or not. */
const QUOTED = /`[^`]*`?|(['"])(?:\\.?|[^\\])*?(?:\1|$)/gs;
const MOST_NESTED = 100;

/** Everything in it may be null, whatever the text says. */
export function parseJsonSchema(text: string): DataType {
  if (!/^\s*[{"]/.test(text)) return nullableThroughout(fromSql(text));
  const json = new JsonReader().read(text) ?? null;
  if (json instanceof JsonSyntaxError) throw invalid(`${json.reason} at position ${json.position}`);
  return fromJsonForm(json, 0);
}

/** The parser would read these as strings. */
function refuseCharTypes(sql: string): void {
  if (/\b(var)?char(acter)?\s*\(\s*\d/i.test(sql.replace(QUOTED, '')))
    throw new ScheeliteError('UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING', 'Use STRING in the schema, not CHAR or VARCHAR.');
}

function fromSql(text: string): DataType {
  refuseCharTypes(text);
  try {
    return parseDataType(text);
  } catch (error) {
    // Spark reports whatever is wrong in a list of fields as bad syntax.
    const isInFields = error instanceof ScheeliteError && /^\s*(\w+|`.*`)[\s:]+\w/.test(text);
    throw isInFields && !/^(PARSE|UNSUPPORTED_FEATURE)/.test(error.condition)
      ? invalid(error.reason.slice(0, -1))
      : error;
  }
}

function invalid(reason: string): ScheeliteError {
  return new ScheeliteError('PARSE_SYNTAX_ERROR', `The schema is not valid: ${reason}.`);
}

function member(json: Json, key: string): Json {
  const value = json instanceof JsonObject ? json.values[json.keys.indexOf(key)] : undefined;
  if (value === undefined) throw invalid(`expected an object with "${key}", not ${shortened(compactText(json))}`);
  return value;
}

function fromJsonForm(json: Json, depth: number): DataType {
  if (depth > MOST_NESTED) throw invalid(`types are nested more than ${MOST_NESTED} deep`);
  if (typeof json === 'string') {
    refuseCharTypes(json);
    if (TYPE_NAME.test(json)) return parseDataType(json);
    throw invalid(`"${shortened(json)}" is not a type's name in JSON, as "integer" and "long" are`);
  }
  const typeAt = (parent: Json, key: string): DataType => fromJsonForm(member(parent, key), depth + 1);
  const kind = member(json, 'type');
  if (kind === 'array') return arrayOf(typeAt(json, 'elementType'));
  if (kind === 'map') return mapOf(typeAt(json, 'keyType'), typeAt(json, 'valueType'));
  const fields = kind === 'struct' && member(json, 'fields');
  if (!Array.isArray(fields)) throw invalid('expected an "array", a "map", or a "struct" with a list of "fields"');
  return structOf(
    fields.map((each) => {
      const name = member(each, 'name');
      if (typeof name !== 'string') throw invalid("a field's name must be a string");
      return field(name, typeAt(each, 'type'));
    }),
  );
}
