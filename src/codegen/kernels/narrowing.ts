// Wide integer columns whose values all fit in 32 bits, which is most of them, are read from a copy of just those bits.
import { FIXED_WIDTH, isWide, storageOf } from '../../columnar/storage.ts';
import { type Batch, isNarrow, type Vector, vectorOf } from '../../columnar/vector.ts';
import { hasComeBack } from './recurring.ts';

const copies = new WeakMap<Vector, Vector>();

export function narrowed(column: Vector, batch: Batch): Vector {
  if (!isWide(column.type) || column.dictionary || isNarrow(column) || !hasComeBack(column, batch)) return column;
  if (!copies.has(column)) copies.set(column, lowWordsOf(column) ?? column);
  return copies.get(column) as Vector;
}

function lowWordsOf(vector: Vector): Vector | undefined {
  const { values, length } = vector;
  const width = FIXED_WIDTH[storageOf(vector.type)]?.width ?? 2;
  const low = new Int32Array(length);
  for (let i = 0; i < length; i++) {
    low[i] = values[width * i];
    for (let word = 1; word < width; word++) if (values[width * i + word] !== low[i] >> 31) return undefined;
  }
  return vectorOf({ ...vector, values: low });
}
