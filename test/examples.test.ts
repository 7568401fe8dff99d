import { describe, expect, test } from 'vitest';
import { families } from '../src/functions/index.ts';
import { cellsOf } from './support/engines.ts';

for (const [family, definitions] of Object.entries(families)) {
  const examples = Object.values(definitions).flatMap(({ documentation }) =>
    Object.entries(documentation?.examples ?? {}),
  );
  if (examples.length === 0) continue;
  describe(`examples of ${family}`, () => {
    for (const [sql, result] of examples) test(sql, async () => expect(await cellsOf(sql)).toEqual([result]));
  });
}
