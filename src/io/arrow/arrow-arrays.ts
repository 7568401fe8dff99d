// One chunk of an Arrow column, as Flechette, apache-arrow or our own decoder holds it.
import { Type } from '@uwdata/flechette';
import { ScheeliteError } from '../../catalyst/errors.ts';
import type { NumbersConstructor } from '../../columnar/storage.ts';
import type { ArrowType } from './arrow-types.ts';

export interface ArrowArray {
  readonly type: ArrowType;
  readonly length: number;
  readonly nullCount: number;
  readonly values?: ArrayBufferView;
  readonly children?: readonly ArrowArray[];
  readonly dictionary?: { readonly data: readonly ArrowArray[] };
  // Flechette's names.
  readonly validity?: Uint8Array;
  readonly offsets?: ArrayBufferView;
  readonly sizes?: ArrayBufferView;
  readonly data?: readonly Uint8Array[];
  // apache-arrow's names. In a slice, only the bitmaps start at `offset`.
  readonly nullBitmap?: Uint8Array;
  readonly valueOffsets?: ArrayBufferView;
  readonly variadicBuffers?: readonly Uint8Array[];
  readonly offset?: number;
}

const LARGE_TYPES: readonly number[] = [Type.LargeUtf8, Type.LargeBinary, Type.LargeList];

export function corrupt(detail: string, cause?: unknown): ScheeliteError {
  return new ScheeliteError('MALFORMED_ARROW_DATA', `The Arrow data is cut short or corrupt: ${detail}.`, { cause });
}

/** The first `count` elements of a buffer, without copying unless it is misaligned. */
export function elementsOf<Constructor extends NumbersConstructor>(
  buffer: ArrayBufferView | undefined,
  array: Constructor,
  count: number,
): InstanceType<Constructor> {
  const size = count * array.BYTES_PER_ELEMENT;
  if (size === 0) return new array(0) as InstanceType<Constructor>;
  if (!buffer || !(buffer.byteLength >= size)) throw corrupt('a buffer is shorter than its column');
  const { byteOffset } = buffer;
  const isAligned = byteOffset % array.BYTES_PER_ELEMENT === 0;
  return (
    isAligned
      ? new array(buffer.buffer, byteOffset, count)
      : new array(buffer.buffer.slice(byteOffset, byteOffset + size), 0, count)
  ) as InstanceType<Constructor>;
}

/** Offsets or sizes in 32 bits. A large one that does not fit becomes negative. */
export function positionsOf(buffer: ArrayBufferView | undefined, count: number, isLarge: boolean): Int32Array {
  if (!isLarge) return elementsOf(buffer, Int32Array, count);
  const words = elementsOf(buffer, Int32Array, 2 * count);
  const positions = new Int32Array(count);
  for (let i = 0; i < count; i++) positions[i] = words[2 * i + 1] === 0 ? words[2 * i] : -1;
  return positions;
}

/** Offsets in 32 bits, checked to rise and to stay within `limit`, since generated code trusts them. */
export function offsetsOf(array: ArrowArray, limit: number): Int32Array {
  if (array.length === 0) return new Int32Array(1);
  const given = array.offsets ?? array.valueOffsets;
  const offsets = positionsOf(given, array.length + 1, LARGE_TYPES.includes(array.type.typeId));
  let signs = offsets[0];
  for (let i = 1; i < offsets.length; i++) signs |= offsets[i] | (offsets[i] - offsets[i - 1]);
  if (signs < 0 || offsets[array.length] > limit)
    throw corrupt('an offset is out of range, or a chunk holds more than 2 GB');
  return offsets;
}
