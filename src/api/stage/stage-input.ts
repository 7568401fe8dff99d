// What a compiled stage runs on, as a batch of just the columns that it uses.
import { sameName } from '../../catalyst/analyzer/scope.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import type { SqlOptions } from '../../catalyst/options.ts';
import { quoted, suggestion } from '../../catalyst/suggest.ts';
import { vectorFromValues } from '../../columnar/builder.ts';
import { concatBatches } from '../../columnar/gather.ts';
import { sameType, typeName } from '../../columnar/type-traits.ts';
import type { Field, Schema } from '../../columnar/types.ts';
import { type Batch, isNullAt, type Vector } from '../../columnar/vector.ts';
import { type ArrowInput, arrowBatches } from '../../io/arrow/read-arrow.ts';
import { described, invalidArgument, kindOf } from '../arguments.ts';
import type { ColumnData } from '../dsl/types/values.ts';
import { RecordBatch } from '../values/record-batch.ts';
import { tableFromColumns, tableFromRows } from '../values/tables.ts';

/** A batch, Arrow data, an object of columns, or an array of rows. Columns are found by name. */
export type StageInput = RecordBatch<unknown> | ArrowInput | Readonly<Record<string, ColumnData>> | readonly object[];

export function batchOf(input: StageInput, fields: readonly Field[], options: SqlOptions): Batch {
  if (input instanceof RecordBatch) {
    const columns = fields.map((field) => input.batch.columns[positionOf(field, input.schema)]);
    return withoutForbiddenNulls({ numRows: input.numRows, columns }, fields);
  }
  if (Array.isArray(input)) return tableFromRows(input, { fields }, options).batch;
  if (isArrow(input)) return withoutForbiddenNulls(arrowBatch(input, fields), fields);
  if (kindOf(input) === 'Object')
    return tableFromColumns(input as Record<string, ColumnData>, { fields }, options).batch;
  throw invalidArgument(
    `run takes a batch, Arrow data, an object of columns or an array of rows, not ${described(input)}.`,
  );
}

/** Whether the batch made of it may share buffers that the caller is free to refill. */
export const isBorrowed = (input: StageInput): boolean => !(input instanceof RecordBatch || Array.isArray(input));

function isArrow(input: unknown): input is ArrowInput {
  if (ArrayBuffer.isView(input) || kindOf(input).endsWith('ArrayBuffer')) return true;
  return typeof (input as { getChildAt?: unknown } | undefined)?.getChildAt === 'function';
}

function arrowBatch(input: ArrowInput, fields: readonly Field[]): Batch {
  const table = arrowBatches(input);
  const batches = [...table.batches(fields.map((field) => positionOf(field, table.schema)))];
  if (batches.length === 0) return { numRows: 0, columns: fields.map(({ type }) => vectorFromValues(type, [])) };
  return batches.length === 1 ? batches[0] : concatBatches(batches);
}

function positionOf({ name, type }: Field, { fields }: Schema): number {
  const names = fields.map((field) => field.name);
  const position = names.includes(name) ? names.indexOf(name) : names.findIndex((each) => sameName(each, name));
  if (position >= 0 && sameType(fields[position].type, type)) return position;
  const found =
    position < 0
      ? `the batch has none.${suggestion(name, names, 'columns')}`
      : `in the batch it is ${typeName(fields[position].type)}.`;
  throw new ScheeliteError(
    'SCHEMA_MISMATCH',
    `The stage was compiled for a column ${quoted(name)} of ${typeName(type)}, but ${found}`,
  );
}

/** The optimizer has trusted the schema, so a null where it allows none would give wrong answers. */
function withoutForbiddenNulls(batch: Batch, fields: readonly Field[]): Batch {
  const broken = fields.find(({ nullable }, i) => !nullable && hasNulls(batch.columns[i]));
  if (!broken) return batch;
  throw new ScheeliteError(
    'NOT_NULL_ASSERT_VIOLATION',
    `The stage was compiled for a column ${quoted(broken.name)} that is NOT NULL, but the batch has a null in it.`,
  );
}

function hasNulls(vector: Vector): boolean {
  if (!vector.validity && !vector.dictionary?.validity) return false;
  for (let row = 0; row < vector.length; row++) if (isNullAt(vector, row)) return true;
  return false;
}
