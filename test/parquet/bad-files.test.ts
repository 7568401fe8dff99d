import { expect, test } from 'vitest';
import { Codec, Encoding } from '../../src/io/parquet/format.ts';
import { Session } from '../../src/node.ts';
import { fileOf, int32s, levels } from './fixtures.ts';
import { outcomeOf } from './mutations.ts';

const session = new Session();
const [required, repeated] = [0, 2].map((repetition) => [{ name: 'c', repetition }]);

test('damaged files give rows or a clear error', async () => {
  const outcomes = new Set();
  for (let seed = 0; seed < 120; seed++) outcomes.add(await outcomeOf(seed));
  expect(outcomes.size).toBeGreaterThan(8);
});

test.each([
  ['ends too soon', fileOf(required, 2 ** 27, [[2 ** 27, [int32s(1)]]])],
  ['impossible header', fileOf(required, 2 ** 30, [[2 ** 30, [int32s(1)]]])],
  ['lack some of its rows', fileOf(required, 2, [[1, [int32s(1)]]], { valueCount: 2 })],
  ['too many rows', fileOf(repeated, 1, [[2, [levels(0, 0), levels(1, 1), int32s(1, 2)]]])],
  ['starts within a list', fileOf(repeated, 1, [[2, [levels(1, 0), levels(1, 1), int32s(1, 2)]]])],
  ['dictionary is missing', fileOf(required, 1, [[1, [Buffer.of(1, 2, 0)], { encoding: Encoding.RLE_DICTIONARY }]])],
  ['LZO', fileOf(required, 1, [[1, [int32s(1)]]], { codec: Codec.LZO })],
  ['nested more than', fileOf(Array(200).fill(required[0]), 1, [[1, [int32s(1)]]])],
])('%s', async (reason, bytes) => {
  const read = async () => (await session.read(bytes)).collect();
  await expect(read()).rejects.toThrow(new RegExp(`FAILED_READ_FILE.*${reason}`));
});
