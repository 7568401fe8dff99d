import { expect, test } from 'vitest';
import { Session } from '../../src/node.ts';
import { parquetFixture } from './fixtures.ts';

const session = new Session();

test.each([
  ["ref = 'invoice-2024-07é-west'", 1],
  ["ref > 'invoice-2024-07é'", 1],
  ["ref >= 'invoice-2024-07é-west'", 1],
  ["ref <= 'invoice-2024-01é-east'", 1],
  ["ref LIKE 'invoice-2024-07é-%'", 1],
  ["ref IN ('a', 'invoice-2024-07é-west')", 1],
])('statistics that are cut short lose no row: %s', async (condition, count) => {
  const frame = await session.read(parquetFixture('cut-statistics'));
  expect(await frame.where(condition).collect()).toHaveLength(count);
});
