import { expect, test } from 'vitest';
import { run } from '../support/engines.ts';

const VALUES = [0n, 2n ** 31n, 2n ** 32n, 2n ** 52n, 2n ** 53n, 2n ** 63n - 2n].flatMap((edge) =>
  [-1n, 0n, 1n].flatMap((offset) => [edge + offset, -edge + offset]),
);
const asLong = (value: bigint): string => String(BigInt.asIntN(64, value));

test('operators on bigints are exact on both sides of 2^31, 2^53 and 2^63', async () => {
  const pairs = VALUES.flatMap((a) => VALUES.map((b) => [a, b]));
  const { rows } = await run(
    `a & b, a | b, a ^ b, ~a FROM VALUES ${pairs.map(([a, b]) => `(${a}L, ${b}L)`)} AS t(a, b)`,
  );
  expect(rows).toEqual(pairs.map(([a, b]) => [a & b, a | b, a ^ b, ~a].map(asLong)));
});

test('shifts of bigints are exact for every count', async () => {
  const pairs = VALUES.flatMap((a) => Array.from({ length: 64 }, (_, n) => [a, BigInt(n)]));
  const table = `VALUES ${pairs.map(([a, n]) => `(${a}L, ${n})`)} AS t(a, n)`;
  const { rows } = await run(`a << n, a >> n, a >>> n, bit_get(a, n) FROM ${table}`);
  expect(rows).toEqual(pairs.map(([a, n]) => [a << n, a >> n, BigInt.asUintN(64, a) >> n, (a >> n) & 1n].map(asLong)));
});
