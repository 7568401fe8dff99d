// Batches on their way to and from a worker. Cloning a view would copy the whole buffer behind it.
// Nothing is transferred: once a buffer has been detached, V8 checks every typed array access on that thread.
import { PADDING } from '../../columnar/bytes.ts';
import { hasOffsets, storageOf } from '../../columnar/storage.ts';
import { type Batch, sliceVector, type Vector, vectorOf } from '../../columnar/vector.ts';

type MapView = <View extends ArrayBufferView>(view: View) => View;
type ViewConstructor<View> = new (buffer: ArrayBufferLike) => View;

/** Smaller buffers are cloned, which spares those that all vectors share. */
const SMALLEST_SHARED = 1024;

function mapParts(vector: Vector, mapView: MapView, mapChild: (child: Vector) => Vector): Vector {
  const { validity, values, offsets, bytes, children, dictionary } = vector;
  return vectorOf({
    ...vector,
    validity: validity && mapView(validity),
    values: mapView(values),
    offsets: mapView(offsets),
    bytes: mapView(bytes),
    children: children.map(mapChild),
    dictionary: dictionary && mapChild(dictionary),
  });
}

const mapViews = (vector: Vector, map: MapView): Vector => mapParts(vector, map, (child) => mapViews(child, map));

function mapColumns(batches: readonly Batch[], map: (column: Vector) => Vector): Batch[] {
  return batches.map(({ numRows, columns }) => ({ numRows, columns: columns.map(map) }));
}

function copyInto<View extends ArrayBufferView>(buffer: ArrayBufferLike, view: View): View {
  new Uint8Array(buffer).set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
  return new (view.constructor as ViewConstructor<View>)(buffer);
}

const isShared = (view: ArrayBufferView): boolean => view.buffer instanceof SharedArrayBuffer;
const copied: MapView = (view) => (isShared(view) ? view : copyInto(new ArrayBuffer(view.byteLength), view));

/** A slice still has all the bytes and children of the vector that it was cut from. This has only its own. */
function trimmed(vector: Vector): Vector {
  const { type, length, offsets, bytes, children, dictionary } = vector;
  if (dictionary || length === 0 || !hasOffsets(storageOf(type)) || isShared(offsets))
    return vectorOf({ ...vector, children: children.map(trimmed) });
  const [start, end] = [offsets[0], offsets[length]];
  return vectorOf({
    ...vector,
    offsets: start === 0 ? offsets : offsets.map((offset) => offset - start),
    bytes: children.length > 0 ? bytes : new DataView(bytes.buffer, bytes.byteOffset + start, end - start + PADDING),
    children: children.map((child) => trimmed(sliceVector(child, start, end))),
  });
}

/** By vector, not by typed array, which may be the user's and hold another table later. Slices share a `DataView`. */
const sharedCopies = new WeakMap<Vector | DataView, Vector | DataView>();

function copiedOnce<Part extends Vector | DataView>(part: Part, copy: () => Part): Part {
  if (!sharedCopies.has(part)) sharedCopies.set(part, copy());
  return sharedCopies.get(part) as Part;
}

const sharedView: MapView = (view) => {
  if (isShared(view) || view.byteLength < SMALLEST_SHARED) return copied(view);
  const share = <View extends ArrayBufferView>(part: View): View =>
    copyInto(new SharedArrayBuffer(part.byteLength), part);
  return view instanceof DataView ? copiedOnce(view, () => share(view)) : share(view);
};

/** A worker tells by the id that it has had this vector before. */
type SharedVector = Vector & { readonly id?: number };
let lastId = 0;

const shared = (vector: Vector): Vector =>
  copiedOnce(vector, (): SharedVector => ({ ...mapParts(vector, sharedView, shared), id: ++lastId }));

/** What is in shared memory stays where it is. A table in memory is copied there once, and other input each time. */
export function sendable(batches: readonly Batch[], isInMemory: boolean): Batch[] {
  return mapColumns(batches, isInMemory ? shared : (column) => mapViews(trimmed(column), copied));
}

/** Cloned vectors have another hidden class than ours, which would slow generated code. */
export function received(batches: readonly Batch[]): Batch[] {
  return mapColumns(batches, (column) => mapViews(column, (view) => view));
}

/** A worker with nothing to do ends after so long, and a busy one lets go of the columns that it has not had since. */
export const IDLE_MILLISECONDS = 10_000;

/** Gives the same objects for columns that come again, so that their narrow copies and numberings are found. */
export class RecentColumns {
  readonly #known = new Map<number, { vector: Vector; lastSeen: number }>();

  receive(batches: readonly Batch[]): Batch[] {
    const now = performance.now();
    const receive = (sent: SharedVector): Vector => {
      const fresh = mapParts(sent, (view) => view, receive);
      if (sent.id === undefined) return fresh;
      const vector = this.#known.get(sent.id)?.vector ?? fresh;
      this.#known.set(sent.id, { vector, lastSeen: now });
      return vector;
    };
    const columns = mapColumns(batches, receive);
    for (const [id, { lastSeen }] of this.#known) if (now - lastSeen > IDLE_MILLISECONDS) this.#known.delete(id);
    return columns;
  }
}
