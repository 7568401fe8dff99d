import { test } from 'vitest';
import { run } from './engines.ts';
import { answerFiles, casesIn, expectAgreement } from './recorded.ts';

/** Tests every recorded answer on one engine. */
export function testAnswersOn(engine: string): void {
  for (const file of answerFiles()) {
    test(`${engine} agrees with Spark on ${file}`, async () => {
      for (const recorded of casesIn(file))
        expectAgreement(recorded, await run(recorded.sql, recorded.options, [engine]));
    });
  }
}
