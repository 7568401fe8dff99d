// How a data file's columns are taken for those of its Delta table.
import { widerTypeWithoutStrings } from '../../catalyst/coercion/common-type.ts';
import type { SqlOptions } from '../../catalyst/options.ts';
import { isIntegral, sameType, typeName } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import { type InputFile, unreadable } from '../input-file.ts';
import type { ParquetFile } from '../parquet/read-parquet.ts';
import type { Matching } from '../parts/conversion.ts';
import { positionsByName } from '../parts/merged-fields.ts';
import type { DeltaSchema } from './schema.ts';

/** Types that lie alike in a file, and which some writers do not mark apart. */
const ALIKE = [
  ['timestamp', 'timestamp_ntz'],
  ['string', 'binary'],
];

export function matchingOf(file: InputFile, part: ParquetFile, schema: DeltaSchema, options: SqlOptions): Matching {
  const namesById = schema.mapping === 'id' ? fieldNamesById(file, part) : undefined;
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

function fieldNamesById(file: InputFile, { footer }: ParquetFile): Map<number, string> {
  const names = new Map<number, string>();
  for (const { name, fieldId } of footer.schema.slice(1)) if (fieldId !== undefined) names.set(fieldId, name);
  if (names.size === 0) throw unreadable(file, "it has no field ids, which its Delta table's column mapping goes by");
  return names;
}
