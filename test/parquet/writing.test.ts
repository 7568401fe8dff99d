import { expect, test } from 'vitest';
import { Codec, Encoding } from '../../src/io/parquet/format.ts';
import { Session } from '../../src/node.ts';
import { columnsOf } from '../files/binary-fixtures.ts';
import { footerOf, mixedAsArrow } from './fixtures.ts';

const session = new Session();
const chunksOf = (bytes) => footerOf(bytes).rowGroups[0].chunks.map(({ metadata }) => metadata);

test.each(['snappy', 'zstd', 'gzip', 'none'])('a table written with %s reads back equal', async (compression) => {
  const frame = session.fromArrow(mixedAsArrow());
  const bytes = await frame.write.parquet({ compression });
  expect(chunksOf(bytes)[0].codec).toBe(Codec[compression.toUpperCase()]);
  expect(await columnsOf(await session.read(bytes))).toEqual(await columnsOf(frame));
});

test('a compression that is unknown, or for another format, is refused', async () => {
  await expect(session.range(1).write.parquet({ compression: 'lzo' })).rejects.toThrow('one of snappy, zstd');
  await expect(session.range(1).write.csv({ compression: 'gzip' })).rejects.toThrow('Only Parquet');
});

test('values that repeat get a dictionary', async () => {
  const bytes = await session.sql('SELECT id, id % 3, hex(id), string(id % 9) FROM range(100)').write.parquet();
  expect(chunksOf(bytes).map(({ encodings }) => encodings.includes(Encoding.RLE_DICTIONARY))).toEqual([
    false,
    true,
    false,
    true,
  ]);
});

test.each([
  ['-1L, 4294967296L, NULL, 2147483648L', 'ffffffffffffffff', '0000000001000000'],
  ['-1e19BD, 3BD', 'ff7538dcfb76180000', '000000000000000003'],
  ['0F, 0F', '00000080', '00000000'],
  ["1D, double('NaN')", undefined, undefined],
  ["'é', 'z', ''", '', 'c3a9'],
  ["'a' || repeat('é', 40), repeat('b', 63) || 'é'", `61${'c3a9'.repeat(31)}`, `${'62'.repeat(62)}63`],
])('the range of %s', async (values, least, greatest) => {
  const [{ statistics }] = chunksOf(await session.sql(`SELECT explode(array(${values}))`).write.parquet());
  const hex = (bytes) => bytes && Buffer.from(bytes).toString('hex');
  expect([hex(statistics.least), hex(statistics.greatest)]).toEqual([least, greatest]);
});

test('a change to any byte of a page is noticed', async () => {
  const bytes = await session.range(3).write.parquet({ compression: 'none' });
  const [{ size }] = chunksOf(bytes);
  for (let at = size + 4 - 24; at < size + 4; at++)
    await expect((await session.read(bytes.with(at, bytes[at] ^ 1))).collect()).rejects.toThrow(/`id`.*checksum/);
});

test('many rows take several row groups and pages', async () => {
  const select = "int(id) AS id, if(id % 7 = 0, NULL, 'text ' || id) AS text, array(id % 3, NULL) AS list";
  const bytes = await session.sql(`SELECT ${select} FROM range(270000)`).write.parquet();
  expect(footerOf(bytes).rowGroups.map(({ numRows }) => numRows)).toEqual([262_144, 7856]);
  const isRight = "text <=> if(id % 7 = 0, NULL, 'text ' || id) AND list[0] = id % 3";
  const counted = (await session.read(bytes)).where('id > 9').selectExpr(`count_if(${isRight}) AS n`);
  expect(await counted.collect()).toEqual([{ n: 269_990n }]);
});
