import { expect, test } from 'vitest';
import { cellsOf } from '../support/engines.ts';

test('concat refuses to double a text without end', async () => {
  const query = "aggregate(sequence(1, n), 'ab', (s, x) -> s || s) = '' FROM VALUES (60) t(n)";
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
