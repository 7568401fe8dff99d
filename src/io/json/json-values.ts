// JSON as values of a known type. Unlike `from_json`, which gives null, it refuses what does not fit.

import { shortened } from '../../catalyst/errors.ts';
import { isNested, isNumeric, typeName } from '../../columnar/type-traits.ts';
import type { DataType, Field } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { zoneFor } from '../../functions/datetime/zones.ts';
import type { FillRules } from '../../text/json/filler.ts';
import { type Json, JsonNumber, JsonObject, JsonSyntaxError } from '../../text/json/reader.ts';
import { treeText } from '../../text/json/tree-text.ts';
import { adviceOnDates, patternFor, type TextOptions, textValueReader } from '../text/text-values.ts';
import { fileJsonReader, Misfit } from './documents.ts';

const BIGINT_DIGITS = 19;

type Convert = (json: Json) => Value;

function jsonConverter({ name, type, nullable }: Omit<Field, 'metadata'>, options: TextOptions): Convert {
  const convert = contentConverter(name, type, options);
  return (json) => {
    const value = json === null ? null : convert(json);
    if (value !== null || (json === null && nullable)) return value;
    throw new Misfit(
      `${name} is ${typeName(type)}${nullable ? '' : ' NOT NULL'}, but holds ${shortened(treeText(json))}.${typeof json === 'string' ? adviceOnDates(type) : ''}`,
    );
  };
}

function contentConverter(name: string, type: DataType, options: TextOptions): Convert {
  if (type.kind === 'string') return (json) => (typeof json === 'string' ? json : treeText(json));
  if (type.kind === 'array') {
    const element = jsonConverter({ name: `${name}[]`, type: type.element, nullable: type.containsNull }, options);
    return (json) => (Array.isArray(json) ? json.map(element) : null);
  }
  if (type.kind === 'map') {
    const content = jsonConverter({ name: `a key of ${name}`, type: type.key, nullable: false }, options);
    const reader = fileJsonReader();
    const key = (text: string): Value => {
      const parsed = isNested(type.key) ? reader.read(text) : undefined;
      return content(parsed === undefined || parsed instanceof JsonSyntaxError ? text : parsed);
    };
    const value = jsonConverter(
      { name: `a value of ${name}`, type: type.value, nullable: type.valueContainsNull },
      options,
    );
    return (json) => (json instanceof JsonObject ? { keys: json.keys.map(key), values: json.values.map(value) } : null);
  }
  if (type.kind === 'struct') {
    const read = fieldsConverter(type.fields, `${name}.`, options);
    return (json) => (json instanceof JsonObject ? read(json) : null);
  }
  const read = textValueReader(type, options);
  return (json) => {
    if (typeof json === 'string') return read(json);
    if (typeof json === 'boolean') return type.kind === 'boolean' ? json : null;
    if (!(json instanceof JsonNumber) || !isNumeric(type)) return null;
    if (type.kind === 'double') return Number(json.text);
    const surelyFits = type.kind === 'bigint' && json.isInteger && json.text.length < BIGINT_DIGITS;
    return surelyFits ? BigInt(json.text) : read(json.text);
  };
}

/**
 * Gives the values of the `wanted` fields. A key that is missing is null, and of a repeated key the last counts.
 * A field that no key matches exactly takes one in another letter case.
 */
export function fieldsConverter(
  fields: readonly Field[],
  prefix: string,
  options: TextOptions,
  wanted: readonly number[] = [...fields.keys()],
): (object: JsonObject) => Value[] {
  const positions = new Map(fields.map(({ name }) => [name, -1]));
  for (const [i, field] of wanted.entries()) positions.set(fields[field].name, i);
  const anyCase = new Map(wanted.map((field, i) => [fields[field].name.toLowerCase(), i]));
  const converters = wanted.map((i) => jsonConverter({ ...fields[i], name: prefix + fields[i].name }, options));
  return ({ keys, values }) => {
    const found: (Json | undefined)[] = new Array(wanted.length).fill(undefined);
    for (let i = 0; i < keys.length; i++) {
      const exact = positions.get(keys[i]);
      const position = exact ?? anyCase.get(keys[i].toLowerCase()) ?? -1;
      if (position >= 0 && (exact !== undefined || found[position] === undefined)) found[position] = values[i];
    }
    return found.map((json, i) => converters[i](json ?? null));
  };
}

/** For a CSV cell that holds JSON. Gives null if it does not fit. */
export function jsonTextReader(type: DataType, options: TextOptions): (text: string) => Value {
  const [reader, convert] = [fileJsonReader(), lenientConverter(type, options)];
  return (text) => {
    const json = reader.read(text);
    return json === undefined || json instanceof JsonSyntaxError ? null : (convert(json) ?? null);
  };
}

/** `all` has the table's columns, of which `top` are read. */
export function fillRules(options: TextOptions, all: readonly Field[], top: readonly Field[]): FillRules {
  return {
    allowsNaN: true,
    isChecked: true,
    zoneFor: (type) => (patternFor(type, options) === undefined ? zoneFor(type, options) : undefined),
    fieldFinder(fields) {
      const names = new Set((fields === top ? all : fields).map(({ name }) => name));
      const exact = new Map(fields.map(({ name }, i) => [name, i]));
      const anyCase = new Map(fields.map(({ name }, i) => [name.toLowerCase(), i]));
      return (key) => (names.has(key) ? exact.get(key) : anyCase.get(key.toLowerCase()));
    },
    converter: (type) => lenientConverter(type, options),
  };
}

/** Gives undefined for what does not fit. */
function lenientConverter(type: DataType, options: TextOptions): (json: Json) => Value | undefined {
  const convert = jsonConverter({ name: '', type, nullable: true }, options);
  return (json) => {
    try {
      return convert(json);
    } catch (error) {
      if (error instanceof Misfit) return undefined;
      throw error;
    }
  };
}
