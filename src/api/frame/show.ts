// Tables and schemas as Spark prints them.
import { bytesToHex } from '@noble/hashes/utils.js';
import { shortened } from '../../catalyst/errors.ts';
import type { SqlOptions } from '../../catalyst/options.ts';
import { readerOf } from '../../columnar/reader.ts';
import { nameInSchema } from '../../columnar/schema-names.ts';
import { childFields, typeName } from '../../columnar/type-traits.ts';
import type { DataType, Schema } from '../../columnar/types.ts';
import { withoutHalves, withReplacements } from '../../columnar/utf8.ts';
import type { MapValue, Value } from '../../columnar/values.ts';
import type { Batch } from '../../columnar/vector.ts';
import { textWriterOf } from '../../engine/value-text.ts';

const NARROWEST_COLUMN = 3;
const LONGEST_SUMMARY = 500;
const FULL_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;
const ESCAPES = new Map(
  Object.entries({ '\n': '\\n', '\r': '\\r', '\t': '\\t', '\f': '\\f', '\b': '\\b', '\v': '\\v', '\x07': '\\a' }),
);

type Printer = (value: Value) => string;

function printerOf(type: DataType, options: SqlOptions): Printer {
  const print = contentPrinter(type, options);
  return (value) => (value === null ? 'NULL' : withReplacements(print(value)));
}

function contentPrinter(type: DataType, options: SqlOptions): Printer {
  const children = childFields(type).map((child) => printerOf(child.type, options));
  switch (type.kind) {
    case 'array':
      return (array) => `[${(array as Value[]).map(children[0]).join(', ')}]`;
    case 'struct':
      return (struct) => `{${(struct as Value[]).map((value, i) => children[i](value)).join(', ')}}`;
    case 'map':
      return (map) => {
        const { keys, values } = map as MapValue;
        return `{${keys.map((key, i) => `${children[0](key)} -> ${children[1](values[i])}`).join(', ')}}`;
      };
    case 'binary':
      return (bytes) =>
        `[${bytesToHex(bytes as Uint8Array)
          .toUpperCase()
          .replace(/..(?!$)/g, '$& ')}]`;
    default:
      return textWriterOf(type, options);
  }
}

/** Control characters are spelled out, so that no value can move a terminal's cursor. Spark does so for only some. */
export function escaped(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (character) => ESCAPES.get(character) ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const widthOf = (text: string): number => text.length + (text.match(FULL_WIDTH)?.length ?? 0);

function cut(text: string, limit: number): string {
  if (limit === 0 || text.length <= limit) return text;
  return limit < 4 ? text.slice(0, limit) : `${text.slice(0, limit - 3)}...`;
}

/** `batches` may hold a row more than `numRows`, which shows that there are others. A `truncate` of 0 cuts nothing. */
export function tableText(
  { fields }: Schema,
  batches: readonly Batch[],
  numRows: number,
  truncate: number,
  options: SqlOptions,
): string {
  const printers = fields.map(({ type }) => printerOf(type, options));
  const rows = batches.flatMap((batch) => {
    const readers = batch.columns.map(readerOf);
    return Array.from({ length: batch.numRows }, (_, row) =>
      readers.map((read, i) => withoutHalves(cut(escaped(printers[i](read(row))), truncate))),
    );
  });
  const [header, shown] = [fields.map(({ name }) => escaped(name)), rows.slice(0, numRows)];
  const widths = header.map((name, i) =>
    shown.reduce((widest, row) => Math.max(widest, widthOf(row[i])), Math.max(NARROWEST_COLUMN, widthOf(name))),
  );
  const pad = (cell: string, i: number): string =>
    cell[truncate > 0 ? 'padStart' : 'padEnd'](widths[i] - widthOf(cell) + cell.length);
  const line = (cells: readonly string[]): string => `|${cells.map(pad).join('|')}|\n`;
  const rule = `+${widths.map((width) => '-'.repeat(width)).join('+')}+\n`;
  const footer = rows.length > numRows ? `only showing top ${numRows} ${numRows === 1 ? 'row' : 'rows'}` : '';
  return rule + line(header) + rule + shown.map(line).join('') + rule + footer;
}

export function schemaText({ fields }: Schema): string {
  const lines = (name: string, type: DataType, note: string, indent: string): string => {
    const heading = `${indent}-- ${escaped(name)}: ${nameInSchema(type)}${note}\n`;
    const flag = type.kind === 'array' ? 'containsNull' : type.kind === 'map' ? 'valueContainsNull' : 'nullable';
    const below = childFields(type).map((child, i) =>
      lines(
        child.name,
        child.type,
        type.kind === 'map' && i === 0 ? '' : ` (${flag} = ${child.nullable})`,
        `${indent}    |`,
      ),
    );
    return heading + below.join('');
  };
  return `root\n${fields.map(({ name, type, nullable }) => lines(name, type, ` (nullable = ${nullable})`, ' |')).join('')}`;
}

/** One line, for the console. */
export function schemaSummary({ fields }: Schema): string {
  const columns = fields.map(({ name, type }) => `${name}: ${typeName(type)}`);
  return `[${escaped(shortened(columns.join(', '), LONGEST_SUMMARY))}]`;
}
