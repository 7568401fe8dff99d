import type { Ranks } from './ranks.ts';

/**
 * The ranks of the numbers in a frame that only moves forward. Null stands for a row without one. A Fenwick tree counts which
 * places of the sorted list of all numbers are in the frame, so a step takes logarithmic time.
 */
export function slidingRanks(numbers: readonly (number | null)[]): (start: number, end: number) => Ranks {
  const sorted = Float64Array.from(numbers.filter((number) => number !== null)).sort();
  const tree = new Int32Array(sorted.length + 1);
  let [from, to, count] = [0, 0, 0];
  const change = (number: number | null, amount: number): void => {
    if (number === null) return;
    count += amount;
    for (let node = firstPlaceOf(sorted, number) + 1; node < tree.length; node += node & -node) tree[node] += amount;
  };
  const at = (rank: number): number => {
    let place = 0;
    let before = rank;
    for (let step = 1 << (31 - Math.clz32(sorted.length)); step > 0; step >>= 1) {
      if (place + step >= tree.length || tree[place + step] > before) continue;
      place += step;
      before -= tree[place];
    }
    return sorted[place];
  };
  return (start, end) => {
    while (to < end) change(numbers[to++], 1);
    while (from < start) change(numbers[from++], -1);
    return { count, between: (first, last) => [at(first), at(last)] };
  };
}

/** In a typed array's order, -0 comes before 0, and NaN last. */
function firstPlaceOf(sorted: Float64Array, number: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    const other = sorted[middle];
    const isBefore =
      other === number ? 1 / other < 1 / number : other < number || (Number.isNaN(number) && !Number.isNaN(other));
    if (isBefore) low = middle + 1;
    else high = middle;
  }
  return low;
}
