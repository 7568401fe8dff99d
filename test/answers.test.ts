import { test } from 'vitest';
import { run } from './support/engines.ts';
import { answerFiles, casesIn, expectAgreement } from './support/recorded.ts';

for (const file of answerFiles()) {
  test(`agrees with Spark on ${file}`, async () => {
    for (const recorded of casesIn(file)) expectAgreement(recorded, await run(recorded.sql, recorded.options));
  });
}
