// The value at a fraction of the way through a group's numbers.
import { sortAround } from './selection.ts';

/** A group's numbers in ascending order. */
export interface Ranks {
  readonly count: number;
  /** The numbers at two places that are the same or neighbours, counted from 0. */
  between(first: number, last: number): readonly [number, number];
}

/** For more lookups than this, one sort is quicker than a selection for each. */
const MOST_SELECTIONS = 8;

export function ranksOf(values: readonly number[], lookups: number): Ranks {
  const numbers = new Float64Array(values);
  const isSorted = lookups > MOST_SELECTIONS;
  if (isSorted) numbers.sort();
  return {
    count: numbers.length,
    between(first, last) {
      if (!isSorted) sortAround(numbers, first, last);
      return [numbers[first], numbers[last]];
    },
  };
}

/** How often each number occurs. A Map would take the key -0 for 0, so that is kept as text. */
export type Weights = Map<number | '-0', number>;

export const weightKey = (number: number): number | '-0' => (Object.is(number, -0) ? '-0' : number);

export function weightedRanksOf(weights: Weights): Ranks {
  const numbers = Float64Array.from(weights.keys(), Number).sort();
  let count = 0;
  const ends = numbers.map((number) => {
    count += weights.get(weightKey(number)) as number;
    return count;
  });
  const at = (place: number): number => numbers[ends.findIndex((end) => end > place || end === count)];
  return { count, between: (first, last) => [at(first), at(last)] };
}

export function reversed({ count, between }: Ranks): Ranks {
  return {
    count,
    between(first, last) {
      const [lower, upper] = between(count - 1 - last, count - 1 - first);
      return [upper, lower];
    },
  };
}

export function interpolated({ count, between }: Ranks, fraction: number): number {
  const place = (count - 1) * fraction;
  const [before, after] = between(Math.floor(place), Math.ceil(place));
  return before === after ? before : before + (place - Math.floor(place)) * (after - before);
}

/** The first number up to which there is at least that fraction of all. */
export function firstReaching({ count, between }: Ranks, fraction: number): number {
  const place = Math.max(0, Math.ceil(count * fraction) - 1);
  return between(place, place)[0];
}
