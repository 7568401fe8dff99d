import { describe, expect, test } from 'vitest';
import { valuesOf } from '../../src/columnar/reader.ts';
import { bytesFile } from '../../src/io/input-file.ts';
import { openParquet } from '../../src/io/parquet/read-parquet.ts';
import { Session } from '../../src/node.ts';
import { columnsOf, countingBlob } from '../files/binary-fixtures.ts';
import { mixedAsArrow, parquetFixture } from './fixtures.ts';

const session = new Session({ engine: 'interpreted' });
const inMemory = session.fromArrow(mixedAsArrow());
const frames = await Promise.all(['mixed-dictionary', 'mixed-spark'].map((name) => session.read(parquetFixture(name))));

test.each([
  'id = 77',
  'id < 3 OR id > 236',
  'id IN (0, 55, 159, 160, 239, 1000)',
  'id BETWEEN 110 AND 120 AND flag IS NULL',
  'few = -3 AND id % 2 = 0',
  'few > 5000000000',
  'int < -2000000000',
  'int IS NULL AND id > 200',
  'long IN (-50, 3, 4294967299, NULL)',
  'long > 9000000000000000000 OR long <=> 0',
  'double > 59',
  'double < 1',
  'price BETWEEN -0.255 AND -0.195',
  'price < -1000000',
  'huge > 1e25BD OR huge = 3',
  "word = 'é😀'",
  "word IN ('', 'ab') AND few < 0",
  "word > 'k7' AND (text LIKE 'item-0_5%' OR day >= DATE'1970-08-01')",
  "startswith(text, 'item-23')",
  "text <= 'item-004xxxx'",
  'list IS NULL AND id < 70',
])('%s gives the rows that it gives in memory', async (condition) => {
  for (const names of [
    ['id', 'map', 'points'],
    ['id', 'word', 'text', 'long', 'double', 'flag', 'huge'],
  ]) {
    const query = (frame) => columnsOf(frame.where(condition).select(...names));
    const expected = await query(inMemory);
    for (const frame of frames) expect(await query(frame)).toEqual(expected);
  }
});

describe('what is read', () => {
  const bytesFor = async (query) => {
    const blob = countingBlob(parquetFixture('mixed-dictionary'));
    const frame = await session.read(blob);
    blob.bytesRead = 0;
    await query(frame).collect();
    return blob.bytesRead;
  };

  test('count(*) reads no page', async () => {
    expect(await bytesFor((frame) => frame.selectExpr('count(*)'))).toBe(0);
  });

  test('only the fields in use are read', async () => {
    const sizes = [];
    for (const used of ['points.x', 'points.tags', 'points'])
      sizes.push(await bytesFor((frame) => frame.selectExpr(used)));
    expect(sizes[0] + sizes[1]).toBe(sizes[2]);
  });

  test('the index of pages spares most of a row group', async () => {
    const sizeWhere = (condition) => bytesFor((frame) => frame.where(condition).select('int', 'text'));
    expect(await sizeWhere('id = 155')).toBeLessThan(0.7 * (await sizeWhere('id < 160')));
  });
});

test("a join's bitmap leaves only its keys", async () => {
  const file = await openParquet(bytesFile(parquetFixture('mixed-dictionary'), 'mixed'));
  const predicates = [{ column: 4, operator: 'in bitmap', least: -48, bits: Int32Array.of(0b101, 1 << 20) }];
  const found = [];
  for await (const { columns } of file.scan({ columns: [0, 4], bounds: [], predicates }))
    found.push(...valuesOf(columns[0]));
  expect(found).toEqual([2, 4, 54]);
});
