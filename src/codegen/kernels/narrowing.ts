// Wide integer columns whose values all fit in 32 bits, which is most of them, are read from a copy of just those bits.
import { FIXED_WIDTH, isWide, storageOf } from '../../columnar/storage.ts';
import { type Batch, type Vector, vectorOf } from '../../columnar/vector.ts';

/** Smaller columns gain nothing. */
const FEWEST_ROWS = 1024;

const known = new WeakMap<Vector, { readonly firstSeenIn: Batch; narrowed?: Vector }>();

/** The copy is made when a column comes back in another batch, so data that streams past once never pays for it. */
export function narrowed(vector: Vector, batch: Batch): Vector {
  if (!isWide(vector.type) || vector.dictionary || vector.length < FEWEST_ROWS) return vector;
  const entry = known.get(vector);
  if (!entry) known.set(vector, { firstSeenIn: batch });
  if (!entry || entry.firstSeenIn === batch) return vector;
  entry.narrowed ??= lowWordsOf(vector) ?? vector;
  return entry.narrowed;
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
