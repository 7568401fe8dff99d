// The fields of a schema in a flatbuffer. Slots and defaults are those of the format's Schema.fbs.
import { Endianness, TimeUnit, Type } from '@uwdata/flechette';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { corrupt } from './arrow-arrays.ts';
import type { ArrowField, ArrowType } from './arrow-types.ts';
import type { FlatTable } from './flat-table.ts';

export function fieldsIn(schema: FlatTable): ArrowField[] {
  if (schema.short(0) !== Endianness.Little)
    throw new ScheeliteError('UNSUPPORTED_FEATURE', 'The Arrow data is big-endian. Write it again as little-endian.');
  // References that point at one another could spell out far more fields than there is room for.
  let room = schema.bufferLength;
  const fieldIn = (field: FlatTable): ArrowField => {
    room -= 4;
    if (room < 0) throw corrupt('its schema repeats itself');
    const type = typeIn(field.byte(2), field, field.tables(5).map(fieldIn));
    return {
      name: field.string(0),
      nullable: field.byte(1) !== 0,
      type: field.has(4) ? dictionaryOf(type, field.table(4)) : type,
      metadata: new Map(field.tables(6).map((pair) => [pair.string(0), pair.string(1)])),
    };
  };
  return schema.tables(1).map(fieldIn);
}

function dictionaryOf(dictionary: ArrowType, encoding: FlatTable): ArrowType {
  const indices = encoding.has(1) ? integerIn(encoding.table(1)) : { typeId: Type.Int, bitWidth: 32, signed: true };
  return { typeId: Type.Dictionary, id: encoding.long(0), dictionary, indices };
}

function oneOf(value: number, ...allowed: number[]): number {
  if (!allowed.includes(value)) throw corrupt('its schema has an impossible type');
  return value;
}

function integerIn(table: FlatTable, ...otherWidths: number[]): ArrowType {
  return {
    typeId: Type.Int,
    bitWidth: oneOf(table.int(0), 8, 16, 32, 64, ...otherWidths),
    signed: table.byte(1) !== 0,
  };
}

function typeIn(typeId: number, field: FlatTable, children: ArrowField[]): ArrowType {
  const details = (): FlatTable => field.table(3);
  const unit = (otherwise: number): number => oneOf(details().short(0, otherwise), ...Object.values(TimeUnit));
  switch (typeId) {
    case Type.Int:
      // Polars writes 128 bits, which the format does not have.
      return integerIn(details(), 128);
    case Type.Float:
      return { typeId, precision: oneOf(details().short(0), 0, 1, 2) };
    case Type.Decimal: {
      const bitWidth = oneOf(details().int(2, 128), 32, 64, 128, 256);
      return { typeId, precision: details().int(0), scale: details().int(1), bitWidth };
    }
    case Type.Date:
    case Type.Duration:
      return { typeId, unit: unit(TimeUnit.MILLISECOND) };
    case Type.Time:
      return { typeId, unit: unit(TimeUnit.MILLISECOND), bitWidth: details().int(1, 32) };
    case Type.Timestamp:
      return { typeId, unit: unit(TimeUnit.SECOND), timezone: details().string(1) };
    case Type.Interval:
      return { typeId, unit: details().short(0) };
    case Type.FixedSizeBinary:
      return { typeId, stride: details().int(0) };
    case Type.Union:
      return { typeId, mode: oneOf(details().short(0), 0, 1), children };
    case Type.Struct:
      return { typeId, children };
    case Type.RunEndEncoded:
      oneOf(children.length, 2);
      oneOf(children[0].type.typeId, Type.Int);
      oneOf(children[0].type.bitWidth ?? 0, 16, 32, 64);
      return { typeId, children };
    case Type.Map:
      oneOf(children[0]?.type.children?.length ?? 0, 2);
      oneOf(children[0].type.typeId, Type.Struct);
      return { typeId, children };
    case Type.FixedSizeList:
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
      oneOf(children.length, 1);
      return { typeId, children, stride: typeId === Type.FixedSizeList ? details().int(0) : undefined };
    default:
      return { typeId: oneOf(typeId, ...Object.values(Type).filter((id) => id > Type.NONE)) };
  }
}
