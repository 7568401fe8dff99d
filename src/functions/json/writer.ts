// Plain values to JSON text, as Spark writes it.
import type { DataType, MapType, StructType } from '../../columnar/types.ts';
import { asJavaString } from '../../columnar/utf8.ts';
import type { MapValue, Value } from '../../columnar/values.ts';
import { intervalText } from '../datetime/text/interval-text.ts';
import { javaText } from '../format/java-text.ts';
import { checkTextSize } from '../limits.ts';
import { datetimeWriter } from './datetimes.ts';
import type { JsonOptions } from './options.ts';
import { NON_ASCII_ESCAPES, quoted, REQUIRED_ESCAPES } from './strings.ts';

export type JsonWriter = (value: Value) => string;

/** `indent` is that of the line on which the value starts, and counts only with `pretty`. */
export function jsonWriter(type: DataType, options: JsonOptions, indent = ''): JsonWriter {
  const write = contentWriter(type, options, indent);
  return (value) => (value === null ? 'null' : write(value));
}

function stringText(text: string, { asciiOnly }: JsonOptions): string {
  return quoted(asJavaString(text), asciiOnly ? NON_ASCII_ESCAPES : REQUIRED_ESCAPES);
}

function contentWriter(type: DataType, options: JsonOptions, indent: string): JsonWriter {
  switch (type.kind) {
    case 'string':
      return (text) => stringText(text as string, options);
    case 'binary':
      return (bytes) => `"${btoa(Array.from(bytes as Uint8Array, (byte) => String.fromCharCode(byte)).join(''))}"`;
    case 'float':
    case 'double':
      return (value) => (Number.isFinite(value) ? javaText(value, type) : `"${value}"`);
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz': {
      const write = datetimeWriter(type.kind, options);
      return (value) => stringText(write(value), options);
    }
    case 'year_month':
    case 'day_time':
      return (value) => `"${intervalText(value as number | bigint, type)}"`;
    case 'array': {
      const write = jsonWriter(type.element, options, indent);
      const enclose = options.pretty ? enclosing('[ ', ', ', ' ]', '[ ]') : enclosing('[', ',', ']', '[]');
      return (elements) => enclose((elements as Value[]).map(write));
    }
    case 'struct':
      return structWriter(type, options, indent);
    case 'map':
      return mapWriter(type, options, indent);
    default:
      return (value) => javaText(value, type);
  }
}

function enclosing(opening: string, separator: string, closing: string, empty: string): (parts: string[]) => string {
  return (parts) => {
    if (parts.length === 0) return empty;
    let text = opening + parts[0];
    for (let i = 1; i < parts.length; i++) {
      text += separator + parts[i];
      checkTextSize(text.length);
    }
    return text + closing;
  };
}

function enclosingMembers({ pretty }: JsonOptions, indent: string): (members: string[]) => string {
  return pretty ? enclosing(`{\n${indent}  `, `,\n${indent}  `, `\n${indent}}`, '{ }') : enclosing('{', ',', '}', '{}');
}

const labelOf = (key: string, options: JsonOptions): string =>
  stringText(key, options) + (options.pretty ? ' : ' : ':');

function inOrder<T extends { readonly name: string }>(members: T[], { sortKeys }: JsonOptions): T[] {
  return sortKeys ? members.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name)) : members;
}

function structWriter({ fields }: StructType, options: JsonOptions, indent: string): JsonWriter {
  const enclose = enclosingMembers(options, indent);
  const members = fields.map(({ name, type }, position) => ({
    name,
    position,
    label: labelOf(name, options),
    write: jsonWriter(type, options, `${indent}  `),
  }));
  const ordered = inOrder(members, options);
  return (struct) => {
    const parts: string[] = [];
    for (const { position, label, write } of ordered) {
      const value = (struct as Value[])[position];
      if (value !== null || !options.ignoreNullFields) parts.push(label + write(value));
    }
    return enclose(parts);
  };
}

function keyWriter(type: DataType, options: JsonOptions): (key: Value) => string {
  if (!options.formatsKeys || type.kind === 'string') return (key) => javaText(key, type);
  const write = jsonWriter(type, options);
  return (key) => write(key).replace(/^"(.*)"$/, '$1');
}

function mapWriter(type: MapType, options: JsonOptions, indent: string): JsonWriter {
  const enclose = enclosingMembers(options, indent);
  const write = jsonWriter(type.value, options, `${indent}  `);
  const nameOf = keyWriter(type.key, options);
  return (map) => {
    const { keys, values } = map as MapValue;
    const members = keys.map((key, i) => ({ name: nameOf(key), value: values[i] }));
    return enclose(inOrder(members, options).map(({ name, value }) => labelOf(name, options) + write(value)));
  };
}
