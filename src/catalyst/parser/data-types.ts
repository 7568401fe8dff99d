import * as types from '../../columnar/types.ts';
import { type DataType, type Field, INTERVAL_UNITS, type IntervalUnit, MAX_PRECISION } from '../../columnar/types.ts';
import { errorAt, notSupported, type Span, shortened } from '../errors.ts';
import { didYouMean } from '../suggest.ts';
import type { Cursor } from './cursor.ts';

const SIMPLE_TYPES = new Map<string, DataType>(
  Object.entries({
    VOID: types.VOID,
    BOOLEAN: types.BOOLEAN,
    TINYINT: types.TINYINT,
    BYTE: types.TINYINT,
    SMALLINT: types.SMALLINT,
    SHORT: types.SMALLINT,
    INT: types.INT,
    INTEGER: types.INT,
    BIGINT: types.BIGINT,
    LONG: types.BIGINT,
    FLOAT: types.FLOAT,
    REAL: types.FLOAT,
    DOUBLE: types.DOUBLE,
    STRING: types.STRING,
    BINARY: types.BINARY,
    DATE: types.DATE,
    TIMESTAMP: types.TIMESTAMP,
    TIMESTAMP_LTZ: types.TIMESTAMP,
    TIMESTAMP_NTZ: types.TIMESTAMP_NTZ,
  }),
);

export function dataType(cursor: Cursor): DataType {
  const first = cursor.peek();
  const name = cursor.name('a data type').toUpperCase();
  const span = cursor.spanOf(first);
  if (name === 'TIMESTAMP' && cursor.accept('WITHOUT', 'TIME', 'ZONE')) return types.TIMESTAMP_NTZ;
  if (name === 'TIMESTAMP') cursor.accept('WITH', 'LOCAL', 'TIME', 'ZONE');
  const type = SIMPLE_TYPES.get(name) ?? cursor.nested(() => typeWithArguments(cursor, name, span));
  cursor.refuse('Collations are', 'COLLATE');
  return type;
}

function typeWithArguments(cursor: Cursor, name: string, span: Span): DataType {
  switch (name) {
    case 'DECIMAL':
    case 'DEC':
    case 'NUMERIC': {
      const [precision = 10, scale = 0] = sizes(cursor, 2);
      return checkedDecimal(precision, scale, span);
    }
    case 'CHAR':
    case 'CHARACTER':
    case 'VARCHAR':
      if (sizes(cursor, 1).length > 0) return types.STRING;
      throw errorAt(span, 'DATATYPE_MISSING_SIZE', `${name} needs a length. Use STRING for text of any length.`);
    case 'INTERVAL': {
      const from = intervalUnit(cursor);
      if (!from) throw notSupported('Calendar intervals (INTERVAL without units) are', span);
      return intervalRange(cursor, from);
    }
    case 'ARRAY':
    case 'MAP':
    case 'STRUCT':
      return nestedType(cursor, name, span);
    case 'TIME':
    case 'VARIANT':
    case 'GEOMETRY':
    case 'GEOGRAPHY':
      throw notSupported(`The ${name} type is`, span);
    default:
      throw errorAt(span, 'UNSUPPORTED_DATATYPE', `There is no type ${shortened(name)}.${adviceOnType(name)}`);
  }
}

function adviceOnType(name: string): string {
  return (
    didYouMean(name, [...SIMPLE_TYPES.keys(), 'DECIMAL', 'VARCHAR', 'INTERVAL', 'ARRAY', 'MAP', 'STRUCT']) ||
    ' The usual ones are STRING, BOOLEAN, INT, BIGINT, DOUBLE, DECIMAL(p, s), DATE, TIMESTAMP and BINARY.'
  );
}

function nestedType(cursor: Cursor, name: 'ARRAY' | 'MAP' | 'STRUCT', span: Span): DataType {
  if (name === 'STRUCT' && cursor.accept('<>')) return types.structOf([]);
  if (!cursor.accept('<')) {
    const example = { ARRAY: 'ARRAY<INT>', MAP: 'MAP<STRING, INT>', STRUCT: 'STRUCT<id: INT>' }[name];
    throw errorAt(span, `INCOMPLETE_TYPE_DEFINITION.${name}`, `Say what the ${name} holds, as in ${example}.`);
  }
  let type: DataType;
  if (name === 'STRUCT') type = types.structOf(cursor.peek().key.startsWith('>') ? [] : fieldList(cursor));
  else if (name === 'ARRAY') type = types.arrayOf(dataType(cursor));
  else {
    const key = dataType(cursor);
    cursor.expect(',');
    type = types.mapOf(key, dataType(cursor));
  }
  cursor.expectClosingAngle();
  return type;
}

export function fieldList(cursor: Cursor): Field[] {
  return cursor.commaSeparated(() => {
    const name = cursor.name("a field's name");
    cursor.accept(':');
    const type = dataType(cursor);
    const nullable = !cursor.accept('NOT', 'NULL');
    return types.field(name, type, nullable, cursor.accept('COMMENT') ? { comment: cursor.string() } : undefined);
  });
}

function sizes(cursor: Cursor, most: number): number[] {
  if (!cursor.accept('(')) return [];
  const found: number[] = [];
  do found.push(cursor.wholeNumber());
  while (found.length < most && cursor.accept(','));
  cursor.expect(')');
  return found;
}

export function checkedDecimal(precision: number, scale: number, span?: Span): types.DecimalType {
  if (precision > MAX_PRECISION) {
    const reason = `A decimal holds at most ${MAX_PRECISION} digits, not ${precision}. Use DOUBLE for more.`;
    throw errorAt(span, 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', reason);
  }
  if (scale > precision) {
    throw errorAt(
      span,
      'DECIMAL_SCALE_EXCEEDS_PRECISION',
      `A decimal of ${precision} digits cannot have ${scale} after the point.`,
    );
  }
  return types.decimal(precision, scale);
}

export function intervalUnit(cursor: Cursor): IntervalUnit | undefined {
  return INTERVAL_UNITS.find((unit) => cursor.accept(unit.toUpperCase()));
}

/** Reads the optional `TO unit` after the first unit. */
export function intervalRange(cursor: Cursor, from: IntervalUnit): types.IntervalType {
  const first = cursor.peek(-1);
  if (!cursor.accept('TO')) return types.interval(from);
  const to = intervalUnit(cursor);
  if (!to) throw cursor.unexpected('MONTH, HOUR, MINUTE or SECOND');
  if (
    types.interval(to).kind !== types.interval(from).kind ||
    INTERVAL_UNITS.indexOf(to) <= INTERVAL_UNITS.indexOf(from)
  ) {
    throw errorAt(cursor.spanFrom(first), 'INVALID_INTERVAL_RANGE', `There is no interval from ${from} to ${to}.`);
  }
  return types.interval(from, to);
}
