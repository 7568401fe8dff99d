import { NO_BYTES } from './bytes.ts';
import { concatVectors } from './gather.ts';
import { type Batch, type Vector, vectorOf } from './vector.ts';

function buffersOf({ validity, values, offsets, bytes, children, dictionary }: Vector): ArrayBufferLike[] {
  const own = [validity, values, offsets, bytes].flatMap((view) => (view?.byteLength ? view.buffer : []));
  return [...own, ...children.flatMap(buffersOf), ...(dictionary ? buffersOf(dictionary) : [])];
}

/** The result, with a copy of whatever lies in the input's memory. */
export function withoutBuffersOf(input: Batch, result: Batch): Batch {
  const borrowed = new Set(input.columns.flatMap(buffersOf));
  borrowed.delete(NO_BYTES.buffer);
  const owned = (vector: Vector): Vector => {
    if (!buffersOf(vector).some((buffer) => borrowed.has(buffer))) return vector;
    const isBareStruct = vector.type.kind === 'struct' && !vector.validity && !vector.dictionary;
    return isBareStruct
      ? vectorOf({ ...vector, children: vector.children.map(owned) })
      : concatVectors(vector.type, [vector]);
  };
  return { numRows: result.numRows, columns: result.columns.map(owned) };
}
