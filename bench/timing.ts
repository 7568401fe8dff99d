import Benchmark from 'benchmark';

/** A run longer than this, in milliseconds, is timed only three times. */
const SLOW_RUN = 700;
/** Quicker ones are first repeated for this long, so that every JIT compiler has done its work. */
const WARM_UP = 700;

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function timeOnce(run: () => unknown): Promise<number> {
  const start = performance.now();
  await run();
  return performance.now() - start;
}

/** The median time of a warm run, in milliseconds. */
export async function medianTime(run: () => unknown, warmUp = WARM_UP): Promise<number> {
  const isSlow = (await timeOnce(run)) > SLOW_RUN;
  for (const end = performance.now() + warmUp; !isSlow && performance.now() < end; ) await run();
  return new Promise((resolve, reject) => {
    const fn = (deferred: Benchmark.Deferred): void =>
      void Promise.resolve(run()).then(() => deferred.resolve(), reject);
    const benchmark = new Benchmark({ defer: true, fn, minSamples: isSlow ? 3 : 7, minTime: 0.02, maxTime: -1 });
    benchmark.on('complete', () => resolve(1000 * median(benchmark.stats.sample))).run();
  });
}

/** Runs of up to this many milliseconds are timed in three turns, since one slow moment of the machine can cover a whole turn. */
const QUICK_RUN = 160;
const LATER_WARM_UP = 100;

/** The median time of each, timed in turns. */
export async function timesInTurns(runs: readonly (() => unknown)[]): Promise<number[]> {
  const turns: number[][] = [];
  for (const run of runs) turns.push([await medianTime(run)]);
  for (let turn = 1; turn < 3; turn++)
    for (const [i, run] of runs.entries())
      if (turns[i][0] <= QUICK_RUN) turns[i].push(await medianTime(run, LATER_WARM_UP));
  return turns.map(median);
}

export function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
