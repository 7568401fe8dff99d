// List views and run-end encoding. Both point at rows of a child, in an order and as often as they like.
import { Type } from '@uwdata/flechette';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { bitAt } from '../../columnar/bitmap.ts';
import { takeVector } from '../../columnar/gather.ts';
import { storageOf } from '../../columnar/storage.ts';
import { isNested } from '../../columnar/type-traits.ts';
import { type Vector, vectorOf } from '../../columnar/vector.ts';
import { type ArrowArray, corrupt, elementsOf, positionsOf } from './arrow-arrays.ts';

/** A few bytes can stand for any number of values, each of which takes four bytes or more once it is spelled out. */
const MOST_VALUES = 2 ** 28;
/** Strings that repeat this often on average are worth a dictionary. */
const MANY_REPEATS = 4;

export function tooMuchInBatch(cause?: unknown): ScheeliteError {
  return new ScheeliteError(
    'VALUE_TOO_LARGE',
    'A batch of the Arrow data is too large once its runs or views are spelled out. Write it again in smaller batches.',
    { cause },
  );
}

/** The offsets and the elements of a list view, as a plain list has them. */
export function listFromViews(
  array: ArrowArray,
  validity: Uint8Array | null,
  elements: Vector,
): Pick<Vector, 'offsets' | 'children'> {
  const { length } = array;
  const isLarge = array.type.typeId === Type.LargeListView;
  const starts = positionsOf(array.offsets ?? array.valueOffsets, length, isLarge);
  const sizes = positionsOf(array.sizes, length, isLarge);
  const offsets = new Int32Array(length + 1);
  let isInOrder = true;
  for (let i = 0; i < length; i++) {
    const isNull = validity !== null && !bitAt(validity, i);
    const size = isNull ? 0 : sizes[i];
    if (!isNull && (starts[i] < 0 || size < 0 || starts[i] + size > elements.length))
      throw corrupt('a list view is out of range');
    if (offsets[i] + size > Math.max(MOST_VALUES, elements.length)) throw tooMuchInBatch();
    isInOrder &&= size === 0 || starts[i] === offsets[i];
    offsets[i + 1] = offsets[i] + size;
  }
  if (isInOrder) return { offsets, children: [elements] };
  const rows = new Int32Array(offsets[length]);
  for (let i = 0; i < length; i++)
    for (let at = offsets[i]; at < offsets[i + 1]; at++) rows[at] = starts[i] + at - offsets[i];
  return { offsets, children: [rowsOf(elements, rows)] };
}

/** `values` has a value for each run. The last runs may lie beyond the column's end. */
export function vectorFromRuns({ length, children = [] }: ArrowArray, values: Vector): Vector {
  const [{ type, length: count, nullCount, values: buffer }] = children;
  if (nullCount > 0) throw corrupt('the end of a run is null');
  const ends =
    type.bitWidth === 16 ? elementsOf(buffer, Int16Array, count) : positionsOf(buffer, count, type.bitWidth === 64);
  let used = 0;
  for (let end = 0; end < length; end = ends[used++]) {
    if (used >= count || used >= values.length) throw corrupt('the runs of a column end before it does');
    if (ends[used] <= end) throw corrupt('the ends of runs do not rise');
  }
  if (length > MOST_VALUES) throw tooMuchInBatch();
  const rows = new Int32Array(length);
  for (let run = 1; run < used; run++) rows.fill(run, ends[run - 1], ends[run]);
  return rowsOf(values, rows);
}

/** What could grow much by being copied stays where it is, as a dictionary. */
function rowsOf(source: Vector, rows: Int32Array): Vector {
  const { type, length, validity, values, dictionary } = source;
  const couldGrow = isNested(type) || (storageOf(type) === 'bytes' && rows.length >= MANY_REPEATS * length);
  if (!couldGrow || rows.length === 0) return takeVector(source, rows);
  if (!dictionary) return vectorOf({ type, length: rows.length, values: rows, dictionary: source });
  const indices = takeVector(vectorOf({ type: { kind: 'int' }, length, validity, values }), rows);
  return vectorOf({ ...indices, type, dictionary });
}
