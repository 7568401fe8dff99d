// Batches from JavaScript columns and rows.

import { locate, ScheeliteError } from '../../catalyst/errors.ts';
import type { SqlOptions } from '../../catalyst/options.ts';
import type { Source } from '../../catalyst/source.ts';
import { quoted, suggestion } from '../../catalyst/suggest.ts';
import { VectorBuilder } from '../../columnar/builder.ts';
import type { Field, Schema } from '../../columnar/types.ts';
import * as types from '../../columnar/types.ts';
import { BATCH_ROWS, type Batch, sliceVector, type Vector, vectorOf } from '../../columnar/vector.ts';
import { described, invalidArgument, kindOf } from '../arguments.ts';
import type { ColumnData } from '../dsl/types/values.ts';
import { fieldIn, importerOf, isRecord } from './from-javascript.ts';
import { elementTypeOf, inferFields, inferType, SAME_LAYOUT } from './infer-types.ts';

export interface Table {
  readonly schema: Schema;
  readonly batch: Batch;
}

export function tableFromColumns(
  columns: Readonly<Record<string, ColumnData>>,
  declared: Schema | undefined,
  options: SqlOptions,
): Table {
  if (kindOf(columns) !== 'Object')
    throw invalidArgument('Expected an object with an array for each column, such as { id: [1, 2] }.');
  const given = new Map(Object.entries(columns));
  const numRows = given.values().next().value?.length ?? 0;
  for (const [name, data] of given) {
    if (!Array.isArray(data) && !elementTypeOf(kindOf(data)))
      throw invalidArgument(`Column ${name} must be an array or a typed array, not ${described(data)}.`);
    if (data.length !== numRows)
      throw invalidArgument(`Column ${name} has ${data.length} value(s), but the first column has ${numRows}.`);
  }
  const fields =
    declared?.fields ??
    [...given].map(([name, data]) => {
      const type = elementTypeOf(kindOf(data));
      return types.field(name, type ?? inferType(data as unknown[], `Column ${name}`), !type);
    });
  const vectors = fields.map((field) => {
    const data = given.get(field.name);
    if (!data)
      throw invalidArgument(
        `The schema has a column ${quoted(field.name)}, but the data has none.${suggestion(field.name, [...given.keys()], 'columns')}`,
      );
    if (SAME_LAYOUT[kindOf(data)]?.kind !== field.type.kind)
      return importColumn(field, numRows, (row) => data[row], options);
    const array = data as Int32Array;
    const values = field.type.kind === 'bigint' ? new Int32Array(array.buffer, array.byteOffset, 2 * numRows) : array;
    return vectorOf({ type: field.type, length: numRows, values });
  });
  return { schema: { fields }, batch: { numRows, columns: vectors } };
}

export function tableFromRows(rows: readonly unknown[], declared: Schema | undefined, options: SqlOptions): Table {
  if (!Array.isArray(rows)) throw invalidArgument('Expected an array of rows, such as [{ id: 1 }].');
  const wrong = rows.findIndex((row) => !isRecord(row, declared?.fields.length ?? -1));
  if (wrong >= 0)
    throw invalidArgument(`Row ${wrong} must be an object or, given a schema, an array with a value for each column.`);
  if (!declared && rows.length === 0)
    throw new ScheeliteError('CANNOT_INFER_EMPTY_SCHEMA', "With no rows, pass a schema, such as 'id bigint'.");
  const fields = declared?.fields ?? inferFields(rows, 'Column ');
  const columns = fields.map((field, i) =>
    importColumn(field, rows.length, (row) => fieldIn(rows[row], field.name, i), options),
  );
  return { schema: { fields }, batch: { numRows: rows.length, columns } };
}

function importColumn(field: Field, numRows: number, valueAt: (row: number) => unknown, options: SqlOptions): Vector {
  const convert = importerOf(field, `Column ${field.name}`, options);
  const builder = new VectorBuilder(field.type);
  builder.allocate(numRows);
  let row = 0;
  try {
    for (; row < numRows; row++) builder.set(row, convert(valueAt(row)));
  } catch (error) {
    throw locate(error, { row });
  }
  return builder.finish(numRows);
}

/** Cuts a table in memory into batches once, so that what is kept by vector, such as a worker's copy, is found again. */
export function inBatches(source: Source): Source {
  const slices = new WeakMap<Vector, Vector[]>();
  const sliceOf = (vector: Vector, start: number, end: number): Vector => {
    const known = slices.get(vector) ?? [];
    slices.set(vector, known);
    known[start / BATCH_ROWS] ??= sliceVector(vector, start, end);
    return known[start / BATCH_ROWS];
  };
  return {
    ...source,
    async *scan(request) {
      for await (const { numRows, columns } of source.scan(request)) {
        for (let start = 0; start < numRows; start += BATCH_ROWS) {
          const end = Math.min(numRows, start + BATCH_ROWS);
          yield { numRows: end - start, columns: columns.map((column) => sliceOf(column, start, end)) };
        }
      }
    },
  };
}
