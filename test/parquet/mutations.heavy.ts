import { expect, test } from 'vitest';
import { outcomeOf } from './mutations.ts';

const COUNT = Number(process.env.MUTATIONS ?? 5000);

test('no damaged file takes a gigabyte', async () => {
  const outcomes = new Map();
  let [slowest, largest] = [0, 0];
  for (let seed = 1000; seed < 1000 + COUNT; seed++) {
    const start = performance.now();
    const outcome = await outcomeOf(seed);
    outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
    slowest = Math.max(slowest, performance.now() - start);
    largest = Math.max(largest, process.memoryUsage.rss());
  }
  console.log(outcomes, `At most ${Math.round(slowest)} ms and ${Math.round(largest / 1e6)} MB.`);
  expect(largest).toBeLessThan(1e9);
});
