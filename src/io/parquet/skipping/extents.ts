// What a file's statistics can be trusted to say. A wrong extent loses rows, so any doubt leaves its range unknown.
import { readerOf } from '../../../columnar/reader.ts';
import { isFloating } from '../../../columnar/type-traits.ts';
import type { Value } from '../../../columnar/values.ts';
import { compare } from '../../../interpreter/ordering.ts';
import { ABOVE_ANY_BYTE, type Extent } from '../../bounds.ts';
import { type Chunk, Physical, type RowGroup } from '../format.ts';
import { annotationOf } from '../leaf-types.ts';
import { vectorOfColumn } from '../pages/assembly.ts';
import { storedAlone } from '../pages/encodings.ts';
import type { Leaf } from '../schema.ts';
import type { Table } from '../table.ts';

/** These compared the bytes of a decimal wrongly. */
const MISORDERS_DECIMALS = /^parquet-cpp(-arrow)? version [0-3]\./;
/** No writer cuts a statistic to fewer bytes. */
const NEVER_CUT = 15;
const NUMBERS: readonly unknown[] = [Physical.INT32, Physical.INT64, Physical.FLOAT, Physical.DOUBLE];

const extents = new WeakMap<Chunk, Extent>();

export function chunkExtent({ columns, footer }: Table, { chunks }: RowGroup, column: number): Extent | undefined {
  const leaf = columns[column].comparable;
  if (!leaf) return undefined;
  const chunk = chunks[leaf.position];
  if (extents.has(chunk)) return extents.get(chunk);
  const { statistics = {}, valueCount } = chunk.metadata;
  const { nullCount, least, greatest, signedLeast, signedGreatest } = statistics;
  // The older pair was ordered as signed numbers or bytes, whatever the type.
  const isSigned = NUMBERS.includes(leaf.element.physical) && annotationOf(leaf.element).integer?.isSigned !== false;
  const pair = least || greatest || !isSigned ? [least, greatest] : [signedLeast, signedGreatest];
  const range = rangeOf(leaf, pair[0], pair[1], footer.writer);
  const extent = {
    mayHaveNulls: mayHaveNulls(leaf, nullCount, range),
    mayHaveValues: leaf.defined === 0 || nullCount !== valueCount,
    range,
  };
  extents.set(chunk, extent);
  return extent;
}

/** A count of 0 with no range beside it may be a writer's way of not counting. */
export const mayHaveNulls = (leaf: Leaf, nullCount: number | undefined, range: Extent['range']): boolean =>
  leaf.defined > 0 && (nullCount !== 0 || !range);

export function rangeOf(
  leaf: Leaf,
  least: Uint8Array | undefined,
  greatest: Uint8Array | undefined,
  writer: string,
): Extent['range'] {
  const { type } = leaf.field;
  if (!least || !greatest || leaf.element.physical === Physical.INT96) return undefined;
  if (leaf.isText) {
    // A writer may cut the greatest text short without raising it, so it counts as a prefix.
    const above = [...greatest, ABOVE_ANY_BYTE];
    return compare(least, above) < 0 ? [least, above] : undefined;
  }
  const mayBeCut = [least, greatest].some(({ length }) => length === 0 || length > NEVER_CUT) && leaf.size === 0;
  if (type.kind === 'decimal' && (mayBeCut || MISORDERS_DECIMALS.test(writer))) return undefined;
  const [low, high] = [least, greatest].map((bytes) => statisticOf(leaf, bytes));
  if (low === undefined || high === undefined || Number.isNaN(low) || compare(low, high) > 0) return undefined;
  // Statistics leave NaN out, and in Spark it is the greatest number. A writer that met one may have lost track, too.
  if (isFloating(type)) return Number.isNaN(high) ? undefined : [low, Number.NaN];
  return leaf.isJulian && (low as number) < 0 ? undefined : [low, high];
}

function statisticOf(leaf: Leaf, bytes: Uint8Array): Value | undefined {
  const stored = storedAlone(bytes, leaf);
  try {
    const values = stored && leaf.convert(stored);
    return values && readerOf(vectorOfColumn(leaf.field.type, { values, dictionary: undefined, validity: null }))(0);
  } catch {
    // A time that overflows is an error only for a query that reads it.
    return undefined;
  }
}
