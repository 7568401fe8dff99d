// Turns one column's cells into a vector. The usual forms are read from the bytes, and the rest as text.

import { shortened } from '../../catalyst/errors.ts';
import { quoted } from '../../catalyst/suggest.ts';
import { VectorBuilder } from '../../columnar/builder.ts';
import { isNested, isNumeric, typeName } from '../../columnar/type-traits.ts';
import type { Field } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import type { Vector } from '../../columnar/vector.ts';
import { zoneFor } from '../../functions/datetime/zones.ts';
import { ESCAPED, PLAIN, type Records } from '../../text/csv/records.ts';
import { NumberScanner } from '../../text/numbers/number-scanner.ts';
import { ScalarFiller } from '../../text/scalar-filler.ts';
import { optionHint } from '../file-options.ts';
import { jsonTextReader } from '../json/json-values.ts';
import { adviceOnDates, patternFor, type TextOptions, textValueReader } from '../text/text-values.ts';
import { CellCursor } from './cell-cursor.ts';
import { kindOf } from './cell-kinds.ts';
import type { ColumnPlan } from './column-guess.ts';
import type { Rows } from './rows.ts';

const ungrouped = new DataView(new ArrayBuffer(64));

export interface CsvColumn {
  readonly field: Field;
  readonly position: number;
  readonly plan: ColumnPlan;
}

export function columnReader(column: CsvColumn, isSpaced: boolean, options: TextOptions): (rows: Rows) => Vector {
  const { name, type, nullable } = column.field;
  const builder = new VectorBuilder(type);
  const cursor = new CellCursor(column.position, options);
  const fill =
    type.kind === 'string'
      ? ({ records }: Rows) => fillText(builder, cursor, records, isSpaced)
      : valueFiller(builder, cursor, column, options);
  return (rows) => {
    const { count } = rows.records;
    builder.allocate(count);
    fill(rows);
    const missing = nullable ? -1 : builder.nulls.subarray(0, count).indexOf(1);
    if (missing >= 0) rows.fail(missing, `column ${quoted(name)} is NOT NULL, but the cell is empty.`);
    return builder.finish(count);
  };
}

/** An empty cell is null, and "" is the empty string. */
function fillText(builder: VectorBuilder, cursor: CellCursor, records: Records, isSpaced: boolean): void {
  const { nulls, offsets } = builder;
  const { view, starts, ends, quoting, count } = records;
  for (let row = 0, at = 0; row < count; offsets[++row] = at) {
    const hasValue = cursor.moveTo(records, row);
    const { cell } = cursor;
    const isPlain = quoting[cell] === PLAIN;
    const start = isSpaced && isPlain ? cursor.start : starts[cell];
    const end = isSpaced && isPlain ? cursor.end : ends[cell];
    const isNull = !hasValue && isPlain && (start === end || cursor.start < cursor.end);
    nulls[row] = isNull ? 1 : 0;
    if (quoting[cell] === ESCAPED) at = records.copyUnescaped(cell, builder.reserveBytes(at + end - start), at);
    else if (!isNull) at = builder.appendBytes(at, view, start, end);
  }
}

function valueFiller(
  builder: VectorBuilder,
  cursor: CellCursor,
  column: CsvColumn,
  options: TextOptions,
): (rows: Rows) => void {
  const { name, type } = column.field;
  const scanner = new NumberScanner(column.plan.decimal);
  const hasPattern = !column.plan.order && patternFor(type, options) !== undefined;
  const filler = new ScalarFiller(builder, {
    mark: scanner.mark,
    zone: hasPattern ? undefined : zoneFor(type, options),
  });
  const read = cellReader(column, options);
  const hasMarks = isNumeric(type);
  return ({ records, fail }) => {
    const { view, count } = records;
    for (let row = 0; row < count; row++) {
      if (!cursor.moveTo(records, row)) {
        builder.set(row, null);
        continue;
      }
      if (filler.fill(view, cursor.start, cursor.end, row)) continue;
      if (hasMarks && filler.fill(ungrouped, 0, scanner.copyUngrouped(view, cursor.start, cursor.end, ungrouped), row))
        continue;
      const text = records.text(cursor.cell).trim();
      const value = read(text);
      if (value === null) {
        const advice = adviceOn(text, column);
        fail(row, `column ${quoted(name)} is ${typeName(type)}, but the cell holds '${shortened(text)}'.${advice}`);
      }
      builder.set(row, value);
    }
  };
}

/** Gives null for text that is no value of the column. */
function cellReader({ field: { type }, plan }: CsvColumn, options: TextOptions): (text: string) => Value {
  if (isNested(type)) return jsonTextReader(type, options);
  const read = textValueReader(type, options, plan.order);
  if (!isNumeric(type)) return read;
  const scanners = (plan.decimal ? [plan.decimal] : (['.', ','] as const)).map((mark) => new NumberScanner(mark));
  return (text) => {
    const [first, second = first] = scanners.flatMap((scanner) => scanner.plainText(text) ?? []);
    // A cast would read NaN, but also a point that this file does not use for decimals.
    if (first === undefined) return plan.decimal === ',' && text.includes('.') ? null : read(text);
    return first === second ? read(first) : null;
  };
}

function adviceOn(text: string, { field: { type }, plan }: CsvColumn): string {
  if (kindOf(text) === 'blank') return ` If that stands for null, use ${optionHint('nullValue', text)}.`;
  const isMarkInDoubt = isNumeric(type) && kindOf(text) === 'number' && text.includes(plan.decimal === ',' ? '.' : ',');
  if (isMarkInDoubt || (isNumeric(type) && !plan.decimal && /\d\.\d{3}$/.test(text)))
    return ` Name the decimal mark with ${optionHint('decimal', ',')} or --decimal '.'.`;
  return adviceOnDates(type);
}
