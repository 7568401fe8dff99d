// Greenwald and Khanna's summary ("Space-Efficient Online Computation of Quantile Summaries", 2001).
// When values are taken in and samples are dropped decides the answer, so both happen at Spark's moments.

const MOST_PENDING = 50_000;

/** Stands for `gap` values up to and including `value`, whose rank may be up to `slack` higher than the gaps add up to. */
interface Sample {
  readonly value: number;
  readonly gap: number;
  readonly slack: number;
}

interface Samples {
  /** How many values they stand for. */
  readonly count: number;
  readonly list: readonly Sample[];
}

export interface Digest {
  samples: Samples;
  pending: number[];
}

export const emptyDigest = (): Digest => ({ samples: { count: 0, list: [] }, pending: [] });

/** Drops each sample that its greater neighbour can stand for within the error. The least always stays. */
function thinned(list: readonly Sample[], count: number, error: number): Samples {
  const limit = 2 * error * count;
  const kept: Sample[] = [];
  for (let i = list.length - 1; i >= 1; ) {
    const { value, slack } = list[i];
    let { gap } = list[i];
    for (i--; i >= 1 && list[i].gap + gap + slack < limit; i--) gap += list[i].gap;
    kept.push({ value, gap, slack });
  }
  kept.push(list[0]);
  return { count, list: kept.reverse() };
}

/** The samples with the pending values among them. */
function settled({ samples, pending }: Digest, error: number): Samples {
  if (pending.length === 0) return samples;
  const old = samples.list;
  const total = samples.count + pending.length;
  const list: Sample[] = [];
  let { count } = samples;
  let next = 0;
  for (const value of new Float64Array(pending).sort()) {
    while (next < old.length && old[next].value <= value) list.push(old[next++]);
    count++;
    const isAtEnd = list.length === 0 || (next === old.length && count === total);
    list.push({ value, gap: 1, slack: isAtEnd ? 0 : Math.floor(2 * error * count) });
  }
  return thinned(list.concat(old.slice(next)), total, error);
}

export function addToDigest(digest: Digest, value: number, error: number): void {
  if (digest.pending.push(value) < MOST_PENDING) return;
  digest.samples = settled(digest, error);
  digest.pending = [];
}

export function mergeDigests(earlier: Digest, later: Digest, error: number): Digest {
  // A few values are taken in as they would have been one by one, which loses nothing.
  if (later.samples.count === 0) {
    for (const value of later.pending) addToDigest(earlier, value, error);
    return earlier;
  }
  const sides = [settled(earlier, error), settled(later, error)];
  if (sides[0].count === 0) return { samples: sides[1], pending: [] };
  const next = [0, 0];
  const isLeft = (side: number): boolean => next[side] < sides[side].list.length;
  const list: Sample[] = [];
  while (isLeft(0) || isLeft(1)) {
    const side = !isLeft(1) || (isLeft(0) && !(sides[0].list[next[0]].value >= sides[1].list[next[1]].value)) ? 0 : 1;
    const sample = sides[side].list[next[side]++];
    // Amid the other side's samples, a rank is as unsure as theirs are.
    const other = 1 - side;
    const doubt = next[other] > 0 && isLeft(other) ? Math.floor(2 * error * sides[other].count) : 0;
    list.push({ ...sample, slack: sample.slack + doubt });
  }
  return { samples: thinned(list, sides[0].count + sides[1].count, error), pending: [] };
}

/** The value at each fraction, or none for an empty digest. */
export function quantilesOf(digest: Digest, fractions: readonly number[], error: number): number[] {
  const { count, list } = settled(digest, error);
  if (count === 0) return [];
  const greatest = list[list.length - 1].value;
  const tolerance = Math.floor(list.reduce((widest, { gap, slack }) => Math.max(widest, gap + slack), 0) / 2);
  return fractions.map((fraction) => {
    if (fraction <= error) return list[0].value;
    if (fraction >= 1 - error) return greatest;
    const wanted = Math.ceil(fraction * count);
    let rank = 0;
    for (const { value, gap, slack } of list) {
      rank += gap;
      if (rank + slack - tolerance <= wanted && wanted <= rank + tolerance) return value;
    }
    return greatest;
  });
}
