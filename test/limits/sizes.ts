import { describe, expect, test } from 'vitest';
import { ENGINES, ROWS, sessionWithTable } from './table.ts';

/** Tests each query on each engine, at the size that `scale` makes of its own. */
export function testSizes(title, queries, scale = (size) => size) {
  describe.each(ENGINES)(`${title}, %s`, (engine) => {
    for (const [name, [fullSize, query, expected]] of Object.entries(queries)) {
      const size = scale(fullSize);
      test(`${name}: ${size}`, async () => {
        const rows = await query(size)(sessionWithTable({ engine })).collect();
        expect(rows).toEqual(ROWS.map((row) => ({ r: expected(row, size) })));
      });
    }
  });
}
