import { vectorFromValues } from '../../columnar/builder.ts';
import { valuesOf } from '../../columnar/reader.ts';
import { isNullAt, type Vector, vectorOf } from '../../columnar/vector.ts';

/** Spark pads a CHAR(n) column as it reads it, since other writers may not have. */
export function paddedTo(length: number, vector: Vector): Vector {
  const { dictionary, type } = vector;
  if (dictionary) {
    const padded = paddedTo(length, dictionary);
    return padded === dictionary ? vector : vectorOf({ ...vector, dictionary: padded });
  }
  if (!hasShorterThan(length, vector)) return vector;
  const pad = (text: string): string => text + ' '.repeat(Math.max(0, length - [...text].length));
  return vectorFromValues(
    type,
    valuesOf(vector).map((text) => (text === null ? null : pad(text as string))),
  );
}

function hasShorterThan(length: number, vector: Vector): boolean {
  const { offsets, bytes } = vector;
  for (let i = 0; i < vector.length; i++) {
    let characters = 0;
    for (let at = offsets[i]; at < offsets[i + 1]; at++) characters += Number((bytes.getUint8(at) & 0xc0) !== 0x80);
    if (characters < length && !isNullAt(vector, i)) return true;
  }
  return false;
}
