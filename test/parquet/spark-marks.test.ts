import { expect, test } from 'vitest';
import { Session } from '../../src/node.ts';
import { firstColumn } from '../files/binary-fixtures.ts';
import { parquetFixture } from './fixtures.ts';

const session = new Session();
const frame = await session.read(parquetFixture('marks'));

// The answers are those of Spark 4.3.0.
test.each([
  ['c', ['ab   ', 'é    ']],
  ["c = 'ab'", [true, false]],
  ["'é' = c", [false, true]],
  ["c = 'ab      '", [true, false]],
  ["c > concat('a', 'b')", [false, true]],
  ['c <=> d', [true, false]],
  ['c = v', [false, false]],
  ["c IN ('ab', 'x')", [true, false]],
  ["c IN ('ab', s)", [false, false]],
  ["c BETWEEN 'aa' AND 'ab'", [false, false]],
  ["CASE c WHEN 'ab' THEN 1 END", [1, null]],
  ["decode(c, 'ab', 1, 0)", [1, 0]],
  ["CAST(c AS STRING) = 'ab'", [false, false]],
])('a CHAR column: %s', async (expression, values) => {
  expect(await firstColumn(frame.selectExpr(expression))).toEqual(values);
});

test('statistics from before the padding lose no row', async () => {
  expect(await firstColumn(frame.where("c >= 'é'").select('v'))).toEqual(['é']);
});

test.each([
  ['lower', 'UTF8_LCASE'],
  ['spelled', 'UTF8_LCASE'],
  ['deep', 'UNICODE_CI'],
  ['chars', 'CHAR'],
])('the column %s is refused', (name, word) => {
  expect(() => frame.select(name)).toThrow(new RegExp(`UNSUPPORTED_DATATYPE.*${word}`));
});

test('metadata keeps its JSON types through two copies', async () => {
  const copy = await session.read(await frame.select('typed').write.parquet());
  expect(Buffer.from(await copy.write.parquet()).toString()).toContain(
    '"metadata":{"code":"49","most":49,"id":9007199254740993,"scale":1.0,"ml_attr":{"vals":["a"]}}',
  );
});
