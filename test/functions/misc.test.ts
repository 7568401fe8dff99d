import { expect, test } from 'vitest';
import { Session } from '../../src/index.ts';
import { cellsOf } from '../support/engines.ts';

const session = new Session({ engine: 'verify' });

test('uuid gives a new version 4 UUID for each row', async () => {
  const ids = (await session.sql('SELECT uuid() AS id FROM range(500)').collect()).map(({ id }) => id);
  expect(new Set(ids).size).toBe(500);
  for (const id of ids) expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
});

test('monotonically_increasing_id counts on from batch to batch', async () => {
  const numbered = 'SELECT id, monotonically_increasing_id() AS n FROM range(20000)';
  expect(await cellsOf(`count(*) FROM (${numbered}) WHERE id = n`)).toEqual(['20000']);
});

test('a failed assertion has the message and the row', async () => {
  const frame = session.sql("SELECT assert_true(id < 3, concat('too large: ', id)) FROM range(5)");
  await expect(frame.collect()).rejects.toMatchObject({
    condition: 'USER_RAISED_EXCEPTION',
    reason: 'too large: 3',
    row: 3,
  });
});
