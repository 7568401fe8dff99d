// Batches from JavaScript columns and rows.
import { locate, ScheeliteError } from '../catalyst/errors.ts';
import { VectorBuilder } from '../columnar/builder.ts';
import type { DataType, Field, Schema } from '../columnar/types.ts';
import * as types from '../columnar/types.ts';
import { type Batch, type Vector, vectorOf } from '../columnar/vector.ts';
import { fieldIn, importerOf, isRecord, type TextReader } from './from-javascript.ts';
import { inferFields, inferType, kindOf } from './infer-types.ts';
import type { ColumnData } from './types/values.ts';

export interface Table {
  readonly schema: Schema;
  readonly batch: Batch;
}

/** Typed arrays that are already a column. */
const SAME_LAYOUT = new Map<string, DataType>([
  ['Int8Array', types.TINYINT],
  ['Int16Array', types.SMALLINT],
  ['Int32Array', types.INT],
  ['BigInt64Array', types.BIGINT],
  ['Float32Array', types.FLOAT],
  ['Float64Array', types.DOUBLE],
]);
/** Types whose values come back from `collect` as the same kind of JavaScript value. */
const WIDENED = new Map<string, DataType>([
  ['Uint8Array', types.SMALLINT],
  ['Uint8ClampedArray', types.SMALLINT],
  ['Uint16Array', types.INT],
  ['Uint32Array', types.DOUBLE],
  ['BigUint64Array', types.BIGINT],
]);

const invalid = (reason: string): ScheeliteError => new ScheeliteError('INVALID_ARGUMENT', reason);

export function tableFromColumns(
  columns: Readonly<Record<string, ColumnData>>,
  declared: Schema | undefined,
  readText: TextReader,
): Table {
  if (kindOf(columns) !== 'Object')
    throw invalid('Expected an object with an array for each column, such as { id: [1, 2] }.');
  const given = new Map(Object.entries(columns));
  const numRows = given.values().next().value?.length ?? 0;
  for (const [name, data] of given) {
    if (!Array.isArray(data) && !ArrayBuffer.isView(data))
      throw invalid(`Column ${name} must be an array or a typed array, not a ${kindOf(data)}.`);
    if (data.length !== numRows)
      throw invalid(`Column ${name} has ${data.length} value(s), but the first column has ${numRows}.`);
  }
  const fields =
    declared?.fields ??
    [...given].map(([name, data]) => {
      const type = SAME_LAYOUT.get(kindOf(data)) ?? WIDENED.get(kindOf(data));
      return types.field(name, type ?? inferType(data as unknown[], `Column ${name}`), !type);
    });
  const vectors = fields.map((field) => {
    const data = given.get(field.name);
    if (!data) throw invalid(`The schema has a column ${field.name}, but the data has none.`);
    if (SAME_LAYOUT.get(kindOf(data))?.kind !== field.type.kind)
      return importColumn(field, numRows, (row) => data[row], readText);
    const array = data as Int32Array;
    const values = field.type.kind === 'bigint' ? new Int32Array(array.buffer, array.byteOffset, 2 * numRows) : array;
    return vectorOf({ type: field.type, length: numRows, values });
  });
  return { schema: { fields }, batch: { numRows, columns: vectors } };
}

export function tableFromRows(rows: readonly unknown[], declared: Schema | undefined, readText: TextReader): Table {
  if (!Array.isArray(rows)) throw invalid('Expected an array of rows, such as [{ id: 1 }].');
  const wrong = rows.findIndex((row) => !isRecord(row, declared?.fields.length ?? -1));
  if (wrong >= 0)
    throw invalid(`Row ${wrong} must be an object or, given a schema, an array with a value for each column.`);
  if (!declared && rows.length === 0)
    throw new ScheeliteError('CANNOT_INFER_EMPTY_SCHEMA', "With no rows, pass a schema, such as 'id bigint'.");
  const fields = declared?.fields ?? inferFields(rows, 'Column ');
  const columns = fields.map((field, i) =>
    importColumn(field, rows.length, (row) => fieldIn(rows[row], field.name, i), readText),
  );
  return { schema: { fields }, batch: { numRows: rows.length, columns } };
}

function importColumn(field: Field, numRows: number, valueAt: (row: number) => unknown, readText: TextReader): Vector {
  const convert = importerOf(field, `Column ${field.name}`, readText);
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
