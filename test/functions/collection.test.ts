import { expect, test } from 'vitest';
import { cellsOf } from '../support/engines.ts';

test('concat refuses to make a huge text', async () => {
  const query = `concat(${Array(135).fill('s')}) = '' FROM (SELECT array_join(array_repeat('0123456789', n), '') s FROM VALUES (100000) t(n))`;
  expect(await cellsOf(query)).toBe('VALUE_TOO_LARGE');
});

test('concat and flatten refuse to make more than ten million elements', async () => {
  for (const call of ['concat(a, a)', 'flatten(array(a, a))']) {
    const query = `size(${call}) FROM (SELECT array_repeat(true, n) a FROM VALUES (5000001) t(n))`;
    expect(await cellsOf(query)).toBe('COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER');
  }
});

test('reversing invalid UTF-8 can make a character, which equals that character', async () => {
  expect(await cellsOf("reverse(CAST(b AS STRING)) = 'é' FROM VALUES (X'A9C3') t(b)")).toEqual(['true']);
});
