import { countingUp } from '../../../columnar/gather.ts';
import type { Level } from './sort-words.ts';

const LONGEST_INSERTED = 48;
const MOST_BITS = 11;
/** It pauses after about so many words, so that it can be stopped. */
const WORDS_BETWEEN_PAUSES = 1 << 18;

interface Work {
  readonly rows: Int32Array;
  readonly words: Uint32Array;
  readonly movedRows: Int32Array;
  readonly movedWords: Uint32Array;
  readonly counts: Int32Array;
  /** Runs of rows that are tied so far: their start and end, and the level and depth that may part them. */
  readonly pending: number[];
}

/** The rows in the order of their words, and otherwise as they were. Past the first `limit`, the order is not finished. */
export function sortRows(count: number, levels: readonly Level[], limit: number): Int32Array {
  const work = workFor(count, levels);
  while (work.pending.length > 0) sortSomeRuns(work, levels, limit, undefined);
  return work.rows;
}

/** `breaks` gets, at each place whose row differs from the one before, the level that parts them, from 1. */
export function* sortRowsInSteps(levels: readonly Level[], breaks: Int32Array): Generator<undefined, Int32Array> {
  const work = workFor(breaks.length, levels);
  for (; work.pending.length > 0; yield) sortSomeRuns(work, levels, breaks.length, breaks);
  return work.rows;
}

const workFor = (count: number, levels: readonly Level[]): Work => ({
  rows: countingUp(count),
  words: new Uint32Array(count),
  movedRows: new Int32Array(count),
  movedWords: new Uint32Array(count),
  counts: new Int32Array(1 << MOST_BITS),
  pending: levels.length > 0 ? [0, count, 0, 0] : [],
});

function sortSomeRuns(work: Work, levels: readonly Level[], limit: number, breaks: Int32Array | undefined): void {
  const { rows, words, pending } = work;
  for (let done = 0; pending.length > 0 && done < WORDS_BETWEEN_PAUSES; ) {
    const depth = pending.pop() as number;
    const position = pending.pop() as number;
    const end = pending.pop() as number;
    const start = pending.pop() as number;
    const level = levels[position];
    level.fill(words, rows, start, end, depth);
    if (end - start <= LONGEST_INSERTED) insertionSort(rows, words, start, end);
    else radixSort(work, start, end);
    for (let from = start, to = start + 1; from < end && from < limit; from = to++) {
      while (to < end && words[to] === words[from]) to++;
      if (breaks && from > start) breaks[from] = position + 1;
      if (to - from === 1) continue;
      if (level.goesDeeper?.(words[from])) pending.push(from, to, position, depth + 1);
      else if (position + 1 < levels.length) pending.push(from, to, position + 1, 0);
    }
    done += end - start;
  }
}

function insertionSort(rows: Int32Array, words: Uint32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const row = rows[i];
    const word = words[i];
    let at = i;
    for (; at > start && words[at - 1] > word; at--) {
      rows[at] = rows[at - 1];
      words[at] = words[at - 1];
    }
    rows[at] = row;
    words[at] = word;
  }
}

function radixSort({ rows, words, movedRows, movedWords, counts }: Work, start: number, end: number): void {
  const bits = end - start > 2048 ? MOST_BITS : 8;
  const mask = (1 << bits) - 1;
  let ascending = start + 1;
  while (ascending < end && words[ascending - 1] <= words[ascending]) ascending++;
  if (ascending === end) return;
  let differing = 0;
  for (let i = start; i < end; i++) differing |= words[i] ^ words[start];
  for (let shift = 0; shift < 32; shift += bits) {
    if (((differing >>> shift) & mask) === 0) continue;
    counts.fill(0, 0, mask + 1);
    for (let i = start; i < end; i++) counts[(words[i] >>> shift) & mask]++;
    for (let digit = 0, next = start; digit <= mask; digit++) {
      const size = counts[digit];
      counts[digit] = next;
      next += size;
    }
    for (let i = start; i < end; i++) {
      const to = counts[(words[i] >>> shift) & mask]++;
      movedRows[to] = rows[i];
      movedWords[to] = words[i];
    }
    rows.set(movedRows.subarray(start, end), start);
    words.set(movedWords.subarray(start, end), start);
  }
}
