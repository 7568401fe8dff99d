const SHORT_RANGE = 32;
/** Pivots that keep splitting badly give way to sorting, so no input takes quadratic time. */
const MOST_ROUNDS = 64;
/** Its multiples spread the pivots' places evenly, and the same way on every run. */
const GOLDEN_RATIO = 1.618;

/** Reorders the numbers just enough that places `first` to `last` hold what they would after sorting. */
export function sortAround(numbers: Float64Array, first: number, last: number): void {
  let [low, high] = [0, numbers.length - 1];
  // NaN compares as false with everything, which only the sort allows for.
  const rounds = numbers.includes(Number.NaN) ? 0 : MOST_ROUNDS;
  for (let round = 0; round < rounds && high - low > SHORT_RANGE; round++) {
    const fraction = (0.5 + round * GOLDEN_RATIO) % 1;
    const split = partition(numbers, low, high, numbers[low + Math.floor(fraction * (high - low))]);
    if (last <= split) high = split;
    else if (first > split) low = split + 1;
  }
  numbers.subarray(low, high + 1).sort();
}

/** Gives a place such that nothing up to it is greater than anything after it. */
function partition(numbers: Float64Array, low: number, high: number, pivot: number): number {
  for (let left = low, right = high; ; left++, right--) {
    while (numbers[left] < pivot) left++;
    while (numbers[right] > pivot) right--;
    if (left >= right) return right;
    const swapped = numbers[left];
    numbers[left] = numbers[right];
    numbers[right] = swapped;
  }
}
