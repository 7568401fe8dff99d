// Spark 2, and later ones in their LEGACY mode, count days before 15 October 1582 in the Julian calendar.
import { ScheeliteError } from '../../catalyst/errors.ts';
import { isNullAt, type Vector, vectorOf } from '../../columnar/vector.ts';
import { readInt64, writeInt64 } from '../../columnar/words.ts';
import { dayOf, daysFromCivil, midnightOf } from '../../functions/datetime/calendar.ts';
import { type Footer, isLeaf, Physical, type StoredColumn } from './footer.ts';

const FIRST_GREGORIAN_DAY = -141_427;
const JULIAN_MARCH_OF_YEAR_0 = -719_470;
/** Before 1900, the old calendar also had other offsets for most time zones. */
const FIRST_DAY_OF_1900 = -25_567;
const UTC = /^(?:Etc\/)?(?:UTC|GMT|Z)$/;

/** The day that has the same year, month and day in the proleptic Gregorian calendar. */
function rebased(day: number): number {
  if (day >= FIRST_GREGORIAN_DAY) return day;
  const sinceMarch = day - JULIAN_MARCH_OF_YEAR_0;
  const year = Math.floor((4 * sinceMarch + 3) / 1461);
  return daysFromCivil(year, 3, 1) + sinceMarch - Math.floor((1461 * year) / 4);
}

/** What brings a column of this file into our calendar, if it is in the old one. */
export function calendarFix({ properties }: Footer, column: StoredColumn): ((vector: Vector) => Vector) | undefined {
  const version = properties.get('org.apache.spark.version');
  if (version === undefined) return undefined;
  const isOld = (key: string, since: number): boolean =>
    Number.parseFloat(version) < since || properties.has(`org.apache.spark.${key}`);
  const isJulian = column.elements
    .filter(isLeaf)
    .map(({ field_1: type }) => (type === Physical.INT96 ? isOld('legacyINT96', 3.1) : isOld('legacyDateTime', 3)));
  if (!isJulian.includes(true)) return undefined;
  const isUtc = UTC.test(properties.get('org.apache.spark.timeZone') ?? '');
  return (whole) => {
    let leaf = 0;
    const fixed = (vector: Vector): Vector => {
      if (vector.children.length > 0) return vectorOf({ ...vector, children: vector.children.map(fixed) });
      if (!isJulian[leaf++]) return vector;
      if (vector.type.kind === 'date') return vectorOf({ ...vector, values: vector.values.map(rebased) });
      return vector.type.kind === 'timestamp' ? rebasedInstants(vector, isUtc) : vector;
    };
    return fixed(whole);
  };
}

function rebasedInstants(vector: Vector, isUtc: boolean): Vector {
  const values = vector.values.slice();
  for (let i = 0; i < vector.length; i++) {
    if (values[2 * i + 1] >= 0 || isNullAt(vector, i)) continue;
    const instant = readInt64(values, 2 * i);
    const day = dayOf(instant);
    if (day < FIRST_DAY_OF_1900 && !isUtc) {
      throw new ScheeliteError(
        'INCONSISTENT_BEHAVIOR_CROSS_VERSION.READ_ANCIENT_DATETIME',
        'A timestamp before 1900 was written in the old calendar of Spark 2, and not in UTC. Write the file again with ' +
          'spark.sql.parquet.datetimeRebaseModeInWrite and int96RebaseModeInWrite set to CORRECTED.',
      );
    }
    writeInt64(values, 2 * i, instant + midnightOf(rebased(day) - day));
  }
  return vectorOf({ ...vector, values });
}
