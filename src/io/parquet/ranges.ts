import { PADDING } from '../../columnar/bytes.ts';
import type { InputFile } from '../input-file.ts';
import { newBuffer } from './buffers.ts';

/** Of bytes, or of rows. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A gap is read along with its neighbours if it is tiny, or small beside them. */
const [TINY_GAP, LARGEST_GAP, GAP_SHARE] = [64, 1 << 16, 1 / 16];
const LARGEST_READ = 1 << 28;
const READS_AT_ONCE = 4;

/** The bytes of each range, in as few reads as waste little. */
export async function readRanges(
  file: InputFile,
  ranges: readonly Range[],
  allocate = newBuffer,
): Promise<Uint8Array[]> {
  const runs: { start: number; end: number; members: number[] }[] = [];
  for (const i of [...ranges.keys()].sort((a, b) => ranges[a].start - ranges[b].start)) {
    const { start, end } = ranges[i];
    if (!(start >= 0 && start <= end && end <= file.size)) throw new Error('a part of it lies outside the file');
    const run = runs.at(-1);
    const allowed = Math.min(LARGEST_GAP, TINY_GAP + GAP_SHARE * (end - start));
    if (run && (start < run.end || (start - run.end <= allowed && end - run.start <= LARGEST_READ))) {
      run.end = Math.max(run.end, end);
      run.members.push(i);
    } else runs.push({ start, end, members: [i] });
  }
  const parts: Uint8Array[] = new Array(ranges.length);
  const readRuns = async (): Promise<void> => {
    for (let run = runs.shift(); run; run = runs.shift()) {
      const bytes = allocate(run.end - run.start + PADDING);
      await file.read(run.start, bytes.subarray(0, run.end - run.start));
      for (const i of run.members) parts[i] = bytes.subarray(ranges[i].start - run.start, ranges[i].end - run.start);
    }
  };
  await Promise.all(Array.from({ length: READS_AT_ONCE }, readRuns));
  return parts;
}
