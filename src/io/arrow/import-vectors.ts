import { Type } from '@uwdata/flechette';
import { bitAt, countZeros, sliceBits } from '../../columnar/bitmap.ts';
import { VectorBuilder, vectorFromValues } from '../../columnar/builder.ts';
import { paddedView } from '../../columnar/bytes.ts';
import { concatVectors } from '../../columnar/gather.ts';
import { storageOf } from '../../columnar/storage.ts';
import { childFields } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import { sliceVector, type Vector, vectorOf } from '../../columnar/vector.ts';
import { type ArrowArray, corrupt, elementsOf, offsetsOf } from './arrow-arrays.ts';
import { isListView, isView } from './arrow-types.ts';
import { dictionaryIndices, fixedWidthValues } from './fixed-width.ts';
import { listFromViews, vectorFromRuns } from './indirect-layouts.ts';

const INLINE_VIEW_BYTES = 12;
const dictionaries = new WeakMap<object, Vector>();

/** Checks the array, and shares its buffers wherever their layout is ours. */
export function vectorFromArrow(array: ArrowArray, type: DataType): Vector {
  const { length } = array;
  const storage = storageOf(type);
  if (!(length >= 0 && length < 2 ** 31)) throw corrupt('a column has an impossible length');
  if (storage === 'none') return vectorOf({ type, length });
  if (array.type.typeId === Type.RunEndEncoded)
    return vectorFromRuns(array, vectorFromArrow((array.children ?? [])[1], type));
  const bitmap = array.nullCount === 0 ? undefined : (array.validity ?? array.nullBitmap);
  if (array.nullCount > 0 && !bitmap?.length) throw corrupt('a column has nulls, but no bitmap');
  const given = bitmap?.length ? bitsOf(array, bitmap) : null;
  const frame = {
    type,
    length,
    validity: given && (array.nullCount > 0 || countZeros(given, length) > 0) ? given : null,
  };
  if (array.type.typeId === Type.Dictionary) return dictionaryVector(array, frame);
  if (storage === 'bit') return vectorOf({ ...frame, values: bitsOf(array, array.values) });
  if (storage === 'bytes') return bytesVector(array, frame);
  if (storage !== 'list' && storage !== 'map' && storage !== 'struct')
    return vectorOf({ ...frame, values: fixedWidthValues(array, type, frame.validity) });

  const arrays = (storage === 'map' ? array.children?.[0].children : array.children) ?? [];
  const children = childFields(type).map((child, i) => vectorFromArrow(arrays[i], child.type));
  const available = children.reduce((least, child) => Math.min(least, child.length), 2 ** 31);
  if (storage === 'struct') {
    if (available < length) throw corrupt('a field is shorter than its struct');
    return vectorOf({ ...frame, children: children.map((child) => sliceVector(child, 0, length)) });
  }
  if (isListView(array.type)) return vectorOf({ ...frame, ...listFromViews(array, frame.validity, children[0]) });
  const size = array.type.typeId === Type.FixedSizeList ? (array.type.listSize ?? array.type.stride) : undefined;
  return vectorOf({
    ...frame,
    children,
    offsets: size === undefined ? offsetsOf(array, available) : evenOffsets(length, size, available),
  });
}

type Frame = Pick<Vector, 'type' | 'length' | 'validity'>;

function bitsOf({ offset = 0, length }: ArrowArray, buffer: ArrayBufferView | undefined): Uint8Array {
  return sliceBits(elementsOf(buffer, Uint8Array, Math.ceil((offset + length) / 8)), offset, length);
}

function evenOffsets(length: number, size: number, limit: number): Int32Array {
  if (!(size >= 0 && length * size <= limit)) throw corrupt('a buffer is shorter than its column');
  return new Int32Array(length + 1).map((_, i) => i * size);
}

function bytesVector(array: ArrowArray, frame: Frame): Vector {
  const { typeId, byteWidth, stride } = array.type;
  if (isView(array.type)) return fromViews(array, frame);
  const bytes = elementsOf(array.values, Uint8Array, array.values?.byteLength ?? 0);
  const offsets =
    typeId === Type.FixedSizeBinary
      ? evenOffsets(array.length, byteWidth ?? stride ?? 0, bytes.length)
      : offsetsOf(array, bytes.length);
  return vectorOf({ ...frame, offsets, bytes: paddedView(bytes) });
}

/** A view is four words: the length, and then the bytes themselves or a prefix, a buffer and a position in it. */
function fromViews(array: ArrowArray, { type, length, validity }: Frame): Vector {
  const views = elementsOf(array.values, Int32Array, 4 * length);
  const inline = paddedView(elementsOf(views, Uint8Array, 16 * length));
  const sources = array.data ?? array.variadicBuffers ?? [];
  const buffers = sources.map(paddedView);
  const builder = new VectorBuilder(type);
  builder.allocate(length);
  const { offsets } = builder;
  for (let i = 0; i < length; i++) {
    const size = validity && !bitAt(validity, i) ? 0 : views[4 * i];
    const buffer = views[4 * i + 2];
    const isInline = size <= INLINE_VIEW_BYTES;
    const start = isInline ? 16 * i + 4 : views[4 * i + 3];
    if (size < 0 || (!isInline && !(start >= 0 && start + size <= sources[buffer]?.length)))
      throw corrupt('a string view is out of range');
    offsets[i + 1] = builder.appendBytes(offsets[i], isInline ? inline : buffers[buffer], start, start + size);
  }
  return vectorOf({ ...builder.finish(length), validity });
}

function dictionaryVector(array: ArrowArray, frame: Frame): Vector {
  const { type, length, validity } = frame;
  const source = array.dictionary ?? { data: [] };
  let dictionary = dictionaries.get(source);
  if (!dictionary) {
    const parts = source.data.map((part) => vectorFromArrow(part, type));
    dictionary = parts.length === 1 && !parts[0].dictionary ? parts[0] : concatVectors(type, parts);
    dictionaries.set(source, dictionary);
  }
  if (validity && countZeros(validity, length) === length) return vectorFromValues(type, new Array(length).fill(null));
  const values = dictionaryIndices(array, validity);
  for (let i = 0; i < length; i++)
    if (values[i] >>> 0 >= dictionary.length) throw corrupt('a dictionary index is out of range');
  return vectorOf({ ...frame, values, dictionary });
}
