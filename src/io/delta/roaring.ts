// The portable form of a 64-bit Roaring bitmap: for each value of the upper 32 bits, a bitmap of containers of 2^16 values.
// What is cut short or corrupt throws a RangeError.

const [WITHOUT_RUNS, WITH_RUNS] = [12346, 12347];
/** A container of more values than this is a plain bitmap, unless it is in runs. */
const LONGEST_LIST = 4096;
const CONTAINER_VALUES = 1 << 16;
/** A bitmap with runs lists its containers' offsets only from this many on. */
const OFFSETS_FROM = 4;

/** The members, in the order in which they are stored, which should be ascending. */
export function* membersOf(view: DataView, start: number): Generator<number, void> {
  let at = start;
  const skip = (bytes: number): number => {
    at += bytes;
    if (at > view.byteLength) throw new RangeError('The bitmap ends too soon.');
    return at - bytes;
  };
  const uint16 = (): number => view.getUint16(skip(2), true);
  const uint32 = (): number => view.getUint32(skip(4), true);
  for (let bitmaps = uint32() + uint32() * 2 ** 32; bitmaps > 0; bitmaps--) {
    const upper = uint32() * 2 ** 32;
    const cookie = uint32();
    const hasRuns = (cookie & 0xffff) === WITH_RUNS;
    if (!hasRuns && cookie !== WITHOUT_RUNS) throw new RangeError('The bitmap has an unknown form.');
    const count = hasRuns ? (cookie >>> 16) + 1 : uint32();
    const runFlags = skip(hasRuns ? Math.ceil(count / 8) : 0);
    const headers = skip(4 * count);
    if (!hasRuns || count >= OFFSETS_FROM) skip(4 * count);
    for (let i = 0; i < count; i++) {
      const base = upper + view.getUint16(headers + 4 * i, true) * CONTAINER_VALUES;
      const size = view.getUint16(headers + 4 * i + 2, true) + 1;
      if (hasRuns && (view.getUint8(runFlags + (i >> 3)) >> (i & 7)) & 1) {
        for (let runs = uint16(); runs > 0; runs--) {
          const first = base + uint16();
          for (let member = first, last = first + uint16(); member <= last; member++) yield member;
        }
      } else if (size <= LONGEST_LIST) {
        for (let left = size; left > 0; left--) yield base + uint16();
      } else {
        for (let first = 0; first < CONTAINER_VALUES; first += 32)
          for (let word = uint32() | 0; word !== 0; word &= word - 1)
            yield base + first + 31 - Math.clz32(word & -word);
      }
    }
  }
}
