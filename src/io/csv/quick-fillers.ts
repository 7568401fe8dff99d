// A loop for each type that reads its usual forms straight from the bytes.
import type { VectorBuilder } from '../../columnar/builder.ts';
import { bitsOf, isIntegral } from '../../columnar/type-traits.ts';
import { POWERS_OF_TEN } from '../../functions/conversion/exact-doubles.ts';
import { type Zone, zoneFor } from '../../functions/datetime/zones.ts';
import { IsoScanner } from '../text/iso-scanner.ts';
import { EXACT_DIGITS, NumberScanner } from '../text/numbers.ts';
import { patternFor, type TextOptions } from '../text/text-values.ts';
import type { CellCursor } from './cell-cursor.ts';
import { type ColumnPlan, scanBoolean } from './column-guess.ts';
import type { Records } from './records.ts';

/** Fills rows from this one on, and returns the first that it has to leave, or the number of rows. */
type Filler = (records: Records, row: number) => number;

export function quickFiller(
  builder: VectorBuilder,
  cursor: CellCursor,
  plan: ColumnPlan,
  options: TextOptions,
): Filler {
  const { type } = builder;
  const scanner = new NumberScanner(plan.decimal);
  if (type.kind === 'boolean') return booleans(builder, cursor);
  if (type.kind === 'double') return doubles(builder, cursor, scanner);
  if (type.kind === 'decimal') return unscaled(builder, cursor, scanner, type.scale, 10 ** type.precision);
  if (isIntegral(type)) return unscaled(builder, cursor, scanner, 0, 2 ** (bitsOf(type) - 1));
  if (plan.order || patternFor(type, options) === undefined) {
    if (type.kind === 'date') return dates(builder, cursor);
    if (type.kind === 'timestamp') return timestamps(builder, cursor, zoneFor(type, options));
    if (type.kind === 'timestamp_ntz') return timestamps(builder, cursor, undefined);
  }
  return (_, row) => row;
}

function booleans(builder: VectorBuilder, cursor: CellCursor): Filler {
  return (records, row) => {
    for (; row < records.count; row++) {
      const value = cursor.moveTo(records, row) ? scanBoolean(records.bytes, cursor.start, cursor.end) : null;
      if (value === undefined) break;
      builder.nulls[row] = value === null ? 1 : 0;
      builder.values[row] = value ? 1 : 0;
    }
    return row;
  };
}

function doubles(builder: VectorBuilder, cursor: CellCursor, scanner: NumberScanner): Filler {
  return (records, row) => {
    const { nulls, values } = builder;
    const { bytes, count } = records;
    for (; row < count; row++) {
      const hasValue = cursor.moveTo(records, row);
      nulls[row] = hasValue ? 0 : 1;
      if (!hasValue) continue;
      if (!scanner.scan(bytes, cursor.start, cursor.end)) break;
      const value = scanner.toDouble();
      if (Number.isNaN(value)) break;
      values[row] = value;
    }
    return row;
  };
}

/** Integers and decimals, whose unscaled values are below `limit`. */
function unscaled(
  builder: VectorBuilder,
  cursor: CellCursor,
  scanner: NumberScanner,
  scale: number,
  limit: number,
): Filler {
  return (records, row) => {
    const { bytes, count } = records;
    const exactLimit = Math.min(limit, 10 ** EXACT_DIGITS);
    for (; row < count; row++) {
      if (!cursor.moveTo(records, row)) {
        builder.nulls[row] = 1;
        continue;
      }
      if (!scanner.scan(bytes, cursor.start, cursor.end) || !scanner.isShort || scanner.scale > scale) break;
      const value = scanner.mantissa * POWERS_OF_TEN[scale - scanner.scale];
      if (!(Math.abs(value) < exactLimit)) break;
      builder.setNumber(row, value);
    }
    return row;
  };
}

function dates(builder: VectorBuilder, cursor: CellCursor): Filler {
  const iso = new IsoScanner();
  return (records, row) => {
    const { nulls, values } = builder;
    const { bytes, count } = records;
    for (; row < count; row++) {
      const hasValue = cursor.moveTo(records, row);
      nulls[row] = hasValue ? 0 : 1;
      if (!hasValue) continue;
      if (!iso.scan(bytes, cursor.start, cursor.end)) break;
      values[row] = iso.days();
    }
    return row;
  };
}

/** Without a zone the time is kept as it is written. */
function timestamps(builder: VectorBuilder, cursor: CellCursor, zone: Zone | undefined): Filler {
  const iso = new IsoScanner();
  return (records, row) => {
    const { bytes, count } = records;
    for (; row < count; row++) {
      if (!cursor.moveTo(records, row)) {
        builder.nulls[row] = 1;
        continue;
      }
      if (!iso.scan(bytes, cursor.start, cursor.end)) break;
      const local = iso.days() * 86_400 + iso.second;
      const offset = !zone ? 0 : iso.hasOffset ? iso.offset : (zone.fixedOffset ?? zone.offsetOfLocal(local));
      const micros = (local - offset) * 1e6;
      if (Math.abs(micros) > Number.MAX_SAFE_INTEGER - 1e6) break;
      builder.setNumber(row, micros + iso.micros);
    }
    return row;
  };
}
