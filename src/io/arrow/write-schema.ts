import * as arrow from '@uwdata/flechette';
import { type DataType, type Field, field, type Schema } from '../../columnar/types.ts';
import { metadataToArrow } from './field-metadata.ts';

export function schemaToArrow({ fields }: Schema): arrow.Schema {
  return {
    version: arrow.Version.V5,
    endianness: arrow.Endianness.Little,
    fields: fields.map(fieldToArrow),
    metadata: null,
  };
}

function fieldToArrow({ name, type, nullable, metadata }: Field): arrow.Field {
  return arrow.field(name, typeToArrow(type), nullable || type.kind === 'void', metadataToArrow(metadata));
}

function typeToArrow(type: DataType): arrow.DataType {
  const { MICROSECOND } = arrow.TimeUnit;
  switch (type.kind) {
    case 'decimal':
      return arrow.decimal(type.precision, type.scale, 128);
    case 'array':
      return arrow.list(fieldToArrow(field('element', type.element, type.containsNull)));
    case 'struct':
      return arrow.struct(type.fields.map(fieldToArrow));
    case 'map': {
      const entry = [
        { ...fieldToArrow(field('key', type.key)), nullable: false },
        fieldToArrow(field('value', type.value, type.valueContainsNull)),
      ];
      return {
        typeId: arrow.Type.Map,
        keysSorted: false,
        children: [arrow.field('entries', arrow.struct(entry), false)],
        offsets: Int32Array,
      } as arrow.DataType;
    }
    default:
      return {
        void: arrow.nullType,
        unsupported: arrow.nullType,
        boolean: arrow.bool,
        tinyint: arrow.int8,
        smallint: arrow.int16,
        int: arrow.int32,
        bigint: arrow.int64,
        float: arrow.float32,
        double: arrow.float64,
        string: arrow.utf8,
        binary: arrow.binary,
        date: arrow.dateDay,
        timestamp: () => arrow.timestamp(MICROSECOND, 'UTC'),
        timestamp_ntz: () => arrow.timestamp(MICROSECOND),
        year_month: () => arrow.interval(arrow.IntervalUnit.YEAR_MONTH),
        day_time: () => arrow.duration(MICROSECOND),
      }[type.kind]();
  }
}
