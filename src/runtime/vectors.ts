import type { DataType } from '../columnar/types.ts';
import { type Vector, vectorOf } from '../columnar/vector.ts';

let allValid = new Uint8Array(0);

/** The vector's bitmap, or one of all ones for code that expects nulls where there are none. */
export function validityOf({ validity, length }: Vector): Uint8Array {
  if (validity) return validity;
  if (8 * allValid.length < length) allValid = new Uint8Array(length >> 2 || 1).fill(0xff);
  return allValid;
}

/** Arrays or maps with the frame's offsets and nulls, around other children. Nothing is copied. */
export function reframed({ length, validity, offsets }: Vector, type: DataType, children: readonly Vector[]): Vector {
  return vectorOf({ type, length, validity, offsets, children });
}

export function structVector(type: DataType, children: readonly Vector[]): Vector {
  return vectorOf({ type, length: children[0].length, children });
}

/** A bitmap with a null wherever one of the vectors has one. */
export function jointValidity(vectors: readonly Vector[]): Uint8Array | null {
  const [first, ...others] = vectors.flatMap(({ validity }) => (validity ? [validity] : []));
  if (others.length === 0) return first ?? null;
  // Not `slice`, which on a Node.js Buffer makes no copy.
  const joint = new Uint8Array(first);
  for (const other of others) for (let i = 0; i < joint.length; i++) joint[i] &= other[i];
  return joint;
}

export function newInts(length: number): Int32Array {
  return new Int32Array(length);
}
