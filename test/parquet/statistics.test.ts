import { describe, expect, test } from 'vitest';
import { Converted, Physical } from '../../src/io/parquet/format.ts';
import { Session } from '../../src/node.ts';
import { fileOf, int32s, levels, parquetFixture } from './fixtures.ts';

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

describe('statistics that cannot be trusted lose no row', () => {
  const unsigned = { converted: Converted.UINT_8 + 2 };
  const floats = (...values) => Buffer.from(Float32Array.from(values).buffer);
  const text = { physical: Physical.BYTE_ARRAY, converted: Converted.UTF8 };
  const texts = Buffer.concat([int32s(1), Buffer.from('a'), int32s(2), Buffer.from('é')]);

  test.each([
    [
      'the older pair, of unsigned integers',
      unsigned,
      int32s(1, -1),
      { signedLeast: int32s(-1), signedGreatest: int32s(1) },
      'c = 1',
    ],
    [
      'the older pair, of texts',
      text,
      texts,
      { signedLeast: Buffer.from('é'), signedGreatest: Buffer.from('a') },
      "c = 'a'",
    ],
    ['unsigned integers in signed order', unsigned, int32s(1, -1), { least: int32s(-1), greatest: int32s(1) }, 'c = 1'],
    [
      'NaN as the least',
      { physical: Physical.FLOAT },
      floats(NaN, 1),
      { least: floats(NaN), greatest: floats(NaN) },
      'c < float(2)',
    ],
    [
      'NaN left out',
      { physical: Physical.FLOAT },
      floats(NaN, 1),
      { least: floats(1), greatest: floats(1) },
      'c > float(2)',
    ],
    [
      'the other zero',
      { physical: Physical.FLOAT },
      floats(-0, 1),
      { least: floats(0), greatest: floats(1) },
      'c <= float(0)',
    ],
    [
      'a number cut short',
      {},
      int32s(1, 70_000),
      { least: Buffer.of(1, 0), greatest: Buffer.of(112, 17) },
      'c = 70000',
    ],
    ['an empty greatest text', text, texts, { least: Buffer.of(), greatest: Buffer.of() }, "c = 'é'"],
    ['a count of -1', {}, int32s(1, 2), { nullCount: -1 }, 'c = 2'],
  ])('%s', async (_, leaf, values, statistics, condition) => {
    const file = fileOf([{ name: 'c', repetition: 1, ...leaf }], 2, [[2, [levels(1, 1), values]]], { statistics });
    expect(await (await session.read(file)).where(condition).collect()).toHaveLength(1);
  });
});
