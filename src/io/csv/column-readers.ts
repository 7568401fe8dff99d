// Turns one column's cells into a vector. The usual forms are read from the bytes, and the rest as text.
import { shortened } from '../../catalyst/errors.ts';
import { quoted } from '../../catalyst/suggest.ts';
import { VectorBuilder } from '../../columnar/builder.ts';
import { isIntegral, isNested, isNumeric, typeName } from '../../columnar/type-traits.ts';
import type { Field } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import type { Vector } from '../../columnar/vector.ts';
import { POWERS_OF_TEN } from '../../functions/conversion/exact-doubles.ts';
import { zoneFor } from '../../functions/datetime/zones.ts';
import { bitsOf } from '../../functions/math/integers.ts';
import { jsonTextReader } from '../json/json-values.ts';
import { scanIsoDate, scanIsoTime } from '../text/date-forms.ts';
import { EXACT_DIGITS, NumberScanner } from '../text/numbers.ts';
import { type TextOptions, textValueReader } from '../text/text-values.ts';
import type { ColumnPlan } from './column-guess.ts';
import { ESCAPED, PLAIN } from './records.ts';
import { CellCursor, type Rows } from './rows.ts';

export type ColumnReader = (rows: Rows) => Vector;

/** Gives the value as a number, unscaled if it is a decimal, or NaN to leave the cell to the slow path. */
type QuickReader = (bytes: Uint8Array, start: number, end: number) => number;

export function columnReader(
  field: Field,
  column: number,
  plan: ColumnPlan,
  options: TextOptions & { isSpaced: boolean },
): ColumnReader {
  const builder = new VectorBuilder(field.type);
  const cursor = new CellCursor(options);
  const fill =
    field.type.kind === 'string'
      ? textFiller(builder, cursor, column, options.isSpaced)
      : valueFiller(builder, cursor, column, field, plan, options);
  return (rows) => {
    const length = rows.records.count - rows.first;
    builder.allocate(length);
    fill(rows);
    const missing = field.nullable ? -1 : builder.nulls.subarray(0, length).indexOf(1);
    if (missing >= 0)
      rows.fail(rows.first + missing, `column ${quoted(field.name)} is NOT NULL, but the cell is empty.`);
    return builder.finish(length);
  };
}

/** An empty cell is null, and "" is the empty string. */
function textFiller(
  builder: VectorBuilder,
  cursor: CellCursor,
  column: number,
  isSpaced: boolean,
): (rows: Rows) => void {
  return ({ records, view, first }) => {
    const { nulls, offsets } = builder;
    const { starts, ends, quoting, count } = records;
    for (let record = first, row = 0; record < count; record++, row++) {
      const hasValue = cursor.moveTo(records, record, column);
      const { cell } = cursor;
      const isTrimmed = isSpaced && quoting[cell] === PLAIN;
      const start = isTrimmed ? cursor.start : starts[cell];
      const end = isTrimmed ? cursor.end : ends[cell];
      const isNull = !hasValue && quoting[cell] === PLAIN && (start === end || cursor.start < cursor.end);
      nulls[row] = isNull ? 1 : 0;
      offsets[row + 1] =
        quoting[cell] === ESCAPED
          ? builder.appendText(offsets[row], records.text(cell))
          : builder.appendBytes(offsets[row], view, start, isNull ? start : end);
    }
  };
}

function valueFiller(
  builder: VectorBuilder,
  cursor: CellCursor,
  column: number,
  field: Field,
  plan: ColumnPlan,
  options: TextOptions,
): (rows: Rows) => void {
  const scanner = new NumberScanner(plan.decimal ?? '.');
  const quick = quickReader(plan, scanner, options);
  const slow: (text: string) => Value = isNested(field.type)
    ? jsonTextReader(field.type, options)
    : textValueReader(field.type, options, plan.order);
  return ({ records, first, fail }) => {
    const { bytes, count } = records;
    for (let record = first, row = 0; record < count; record++, row++) {
      if (!cursor.moveTo(records, record, column)) {
        builder.set(row, null);
        continue;
      }
      const number = quick(bytes, cursor.start, cursor.end);
      if (Number.isNaN(number)) {
        const text = records.text(cursor.cell).trim();
        const value = slow(
          isNumeric(field.type) && scanner.scan(bytes, cursor.start, cursor.end) ? scanner.plain(text) : text,
        );
        if (value === null)
          fail(
            record,
            `column ${quoted(field.name)} is ${typeName(field.type)}, but the cell holds '${shortened(text)}'.`,
          );
        builder.set(row, value);
        continue;
      }
      builder.setNumber(row, number);
    }
  };
}

function quickReader({ type }: ColumnPlan, scanner: NumberScanner, options: TextOptions): QuickReader {
  const isExact = (bytes: Uint8Array, start: number, end: number): boolean =>
    scanner.scan(bytes, start, end) && !scanner.hasExponent && scanner.wholeDigits + scanner.scale <= EXACT_DIGITS;
  if (type.kind === 'double')
    return (bytes, start, end) =>
      isExact(bytes, start, end) ? scanner.mantissa / POWERS_OF_TEN[scanner.scale] : Number.NaN;
  if (type.kind === 'decimal' || isIntegral(type)) {
    const scale = type.kind === 'decimal' ? type.scale : 0;
    const limit = Math.min(
      10 ** EXACT_DIGITS,
      type.kind === 'decimal' ? 10 ** type.precision : 2 ** (bitsOf(type) - 1),
    );
    return (bytes, start, end) => {
      const unscaled =
        isExact(bytes, start, end) && scanner.scale <= scale
          ? scanner.mantissa * POWERS_OF_TEN[scale - scanner.scale]
          : Number.NaN;
      return Math.abs(unscaled) < limit ? unscaled : Number.NaN;
    };
  }
  if (type.kind === 'date' && options.dateFormat === undefined)
    return (bytes, start, end) => (end - start === 10 ? scanIsoDate(bytes, start) : Number.NaN);
  const isUtc =
    type.kind === 'timestamp_ntz' || (type.kind === 'timestamp' && zoneFor(type, options).fixedOffset === 0);
  if (!isUtc || options.timestampFormat !== undefined) return () => Number.NaN;
  return (bytes, start, end) => {
    const micros =
      end - start === 19 ? (scanIsoDate(bytes, start) * 86_400 + scanIsoTime(bytes, start + 10)) * 1e6 : Number.NaN;
    return Number.isSafeInteger(micros) ? micros : Number.NaN;
  };
}
