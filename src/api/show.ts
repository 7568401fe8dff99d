// Tables and schemas as Spark prints them.
import { shortened } from '../catalyst/errors.ts';
import type { SqlOptions } from '../catalyst/options.ts';
import { readerOf } from '../columnar/reader.ts';
import { childFields, isNested, typeName } from '../columnar/type-traits.ts';
import type { DataType, Schema } from '../columnar/types.ts';
import { withReplacements } from '../columnar/utf8.ts';
import type { MapValue, Value } from '../columnar/values.ts';
import type { Batch } from '../columnar/vector.ts';
import { textWriterOf } from '../engine/casting.ts';

const NARROWEST_COLUMN = 3;
const LONGEST_SUMMARY = 500;
const FULL_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;
const ESCAPES = new Map(
  Object.entries({ '\n': '\\n', '\r': '\\r', '\t': '\\t', '\f': '\\f', '\b': '\\b', '\v': '\\v', '\x07': '\\a' }),
);
const SCHEMA_NAMES: Partial<Record<DataType['kind'], string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
};

function printerOf(type: DataType, options: SqlOptions): (value: Value) => string {
  const children = childFields(type).map((child) => printerOf(child.type, options));
  const printers: Partial<Record<DataType['kind'], (value: Value) => string>> = {
    array: (array) => `[${(array as Value[]).map(children[0]).join(', ')}]`,
    struct: (struct) => `{${(struct as Value[]).map((value, i) => children[i](value)).join(', ')}}`,
    map: (map) =>
      `{${(map as MapValue).keys.map((key, i) => `${children[0](key)} -> ${children[1]((map as MapValue).values[i])}`).join(', ')}}`,
    binary: (bytes) =>
      `[${Array.from(bytes as Uint8Array, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ')}]`,
  };
  const print = printers[type.kind] ?? textWriterOf(type, options);
  return (value) => (value === null ? 'NULL' : withReplacements(print(value)));
}

/** Control characters are spelled out, so that no value can move a terminal's cursor. Spark does so for only some. */
export function escaped(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (character) => ESCAPES.get(character) ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const widthOf = (text: string): number => text.length + (text.match(FULL_WIDTH)?.length ?? 0);

/** `batches` may hold a row more than `numRows`, which shows that there are others. A `truncate` of 0 cuts nothing. */
export function tableText(
  { fields }: Schema,
  batches: readonly Batch[],
  numRows: number,
  truncate: number,
  options: SqlOptions,
): string {
  const printers = fields.map(({ type }) => printerOf(type, options));
  const cut = (text: string): string =>
    truncate <= 0 || text.length <= truncate
      ? text
      : truncate < 4
        ? text.slice(0, truncate)
        : `${text.slice(0, truncate - 3)}...`;
  const rows = batches.flatMap((batch) => {
    const readers = batch.columns.map(readerOf);
    return Array.from({ length: batch.numRows }, (_, row) =>
      readers.map((read, i) => cut(escaped(printers[i](read(row)))).replace(/\p{Surrogate}/gu, '?')),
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
    const heading = `${indent}-- ${escaped(name)}: ${isNested(type) ? type.kind : (SCHEMA_NAMES[type.kind] ?? typeName(type))}${note}\n`;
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
