// How a data file's columns are taken for those of its Delta table.
import { deserializeTCompactProtocol } from 'hyparquet/src/thrift.js';
import { widerTypeWithoutStrings } from '../../catalyst/coercion/common-type.ts';
import type { SqlOptions } from '../../catalyst/options.ts';
import { viewOf } from '../../columnar/bytes.ts';
import { isIntegral, sameType, typeName } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import { decodeUtf8 } from '../../columnar/utf8.ts';
import { type InputFile, readRange, unreadable } from '../input-file.ts';
import type { Matching } from '../parts/conversion.ts';
import { positionsByName } from '../parts/merged-fields.ts';
import type { DeltaSchema } from './schema.ts';

/** Types that lie alike in a file, and which some writers do not mark apart. */
const ALIKE = [
  ['timestamp', 'timestamp_ntz'],
  ['string', 'binary'],
];

export async function matchingOf(file: InputFile, schema: DeltaSchema, options: SqlOptions): Promise<Matching> {
  const namesById = schema.mapping === 'id' ? await fieldNamesById(file) : undefined;
  return {
    name: file.name,
    options,
    positions(stored, wanted) {
      const physicals = wanted.map(schema.physical);
      if (namesById) return physicals.map(({ id }) => stored.findIndex(({ name }) => name === namesById.get(id)));
      return positionsByName(
        stored,
        wanted.map((field, i) => ({ ...field, name: physicals[i].name })),
      );
    },
    meaningOf(stored, wanted) {
      if (ALIKE.some((kinds) => kinds.includes(stored.kind) && kinds.includes(wanted.kind))) return wanted;
      if (canBecome(stored, wanted)) return stored;
      throw unreadable(file, `it holds ${typeName(stored)} where its Delta table has ${typeName(wanted)}`);
    },
  };
}

/** A column may have been widened since the file was written. An integer that does not fit fails when it is met. */
function canBecome(stored: DataType, wanted: DataType): boolean {
  if (isIntegral(stored) && (isIntegral(wanted) || wanted.kind === 'decimal')) return true;
  const wider = widerTypeWithoutStrings(stored, wanted, true);
  return wider !== undefined && sameType(wider, wanted);
}

/** Of a file whose footer is known to be sound. The numbers are those of the format's parquet.thrift. */
async function fieldNamesById(file: InputFile): Promise<Map<number, string>> {
  const end = file.size - 8;
  const length = viewOf(await readRange(file, end, file.size)).getUint32(0, true);
  const footer = deserializeTCompactProtocol({ view: viewOf(await readRange(file, end - length, end)), offset: 0 });
  const elements: readonly { field_4: Uint8Array; field_9?: number }[] = footer.field_2.slice(1);
  const names = new Map<number, string>();
  for (const { field_4: name, field_9: id } of elements) if (id !== undefined) names.set(id, decodeUtf8(name));
  if (names.size === 0) throw unreadable(file, "it has no field ids, which its Delta table's column mapping goes by");
  return names;
}
