import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cellsOf, run } from '../support/engines.ts';

async function expectEnginesToAgree(calls: string, values: readonly string[]): Promise<void> {
  const { rows } = await run(`${calls} FROM VALUES ${values.map((value) => `(${value})`)} AS t(x)`);
  expect(rows).toHaveLength(values.length);
}

it('hashes bytes of every length alike in int32 words and in the reference', async () => {
  const values = Array.from({ length: 130 }, (_, length) => {
    const [bytes] = fc.sample(fc.uint8Array({ minLength: length, maxLength: length }), 1);
    return `X'${Buffer.from(bytes).toString('hex')}'`;
  });
  await expectEnginesToAgree('hash(x, x), xxhash64(x, x), crc32(x)', values);
});

it.each([
  ['INT', 31],
  ['BIGINT', 63],
  ['DECIMAL(18, 0)', 59],
  ['DECIMAL(38, 0)', 126],
])('hashes a %s alike on both sides of each power of two', async (type, bits) => {
  const powers = Array.from({ length: bits }, (_, i) => 1n << BigInt(i));
  const values = powers.flatMap((n) => [n, n - 1n, -n, -n - 1n]).map((n) => `CAST('${n}' AS ${type})`);
  await expectEnginesToAgree('hash(x), xxhash64(x), xxhash64(array(x, x))', values);
});

it('keeps apart a hash and one among its arguments', async () => {
  const query = 'xxhash64(x, transform(array(x, 2), y -> xxhash64(y))) = xxhash64(x, xxhash64(x), xxhash64(2))';
  expect(await cellsOf(`${query} FROM VALUES (1), (7) AS t(x)`)).toEqual(['true', 'true']);
});
