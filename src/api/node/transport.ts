// Batches on their way to and from a worker. Cloning a view would copy the whole buffer behind it.
import { type Batch, type Vector, vectorOf } from '../../columnar/vector.ts';

type MapView = <View extends ArrayBufferView>(view: View) => View;
type ViewConstructor<View> = new (buffer: ArrayBufferLike) => View;

/** Smaller buffers are cloned, which spares those that all vectors share. */
const SMALLEST_TRANSFERRED = 1024;

function mapVector(vector: Vector, map: MapView): Vector {
  const { validity, values, offsets, bytes, children, dictionary } = vector;
  return vectorOf({
    ...vector,
    validity: validity && map(validity),
    values: map(values),
    offsets: map(offsets),
    bytes: map(bytes),
    children: children.map((child) => mapVector(child, map)),
    dictionary: dictionary && mapVector(dictionary, map),
  });
}

function mapBatches(batches: readonly Batch[], map: MapView): Batch[] {
  return batches.map(({ numRows, columns }) => ({ numRows, columns: columns.map((column) => mapVector(column, map)) }));
}

function copyInto<View extends ArrayBufferView>(buffer: ArrayBufferLike, view: View): View {
  new Uint8Array(buffer).set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
  return new (view.constructor as ViewConstructor<View>)(buffer);
}

const sharedCopies = new WeakMap<ArrayBufferView, ArrayBufferView>();

/** What is in shared memory stays where it is. A table in memory is moved there once, and other input is copied. */
export function sendable(batches: readonly Batch[], isInMemory: boolean): Batch[] {
  return mapBatches(batches, (view) => {
    if (view.buffer instanceof SharedArrayBuffer) return view;
    if (!isInMemory || view.byteLength < SMALLEST_TRANSFERRED) return copyInto(new ArrayBuffer(view.byteLength), view);
    if (!sharedCopies.has(view)) sharedCopies.set(view, copyInto(new SharedArrayBuffer(view.byteLength), view));
    return sharedCopies.get(view) as typeof view;
  });
}

export function transferablesOf(batches: readonly Batch[]): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>();
  mapBatches(batches, (view) => {
    if (view.buffer instanceof ArrayBuffer && view.buffer.byteLength >= SMALLEST_TRANSFERRED) buffers.add(view.buffer);
    return view;
  });
  return [...buffers];
}

/** Cloned vectors have another hidden class than ours, which would slow generated code. */
export const received = (batches: readonly Batch[]): Batch[] => mapBatches(batches, (view) => view);
