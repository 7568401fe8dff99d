import { describe, expect, test } from 'vitest';
import { isNarrow } from '../../src/columnar/vector.ts';
import { bytesFile } from '../../src/io/input-file.ts';
import { Converted, Encoding, Repetition } from '../../src/io/parquet/format.ts';
import { ByteCursor } from '../../src/io/parquet/pages/byte-cursor.ts';
import { Runs } from '../../src/io/parquet/pages/runs.ts';
import { openParquet } from '../../src/io/parquet/read-parquet.ts';
import { encodeRuns } from '../../src/io/parquet/write/encoders.ts';
import { Session } from '../../src/node.ts';
import { columnsOf, firstColumn } from '../files/binary-fixtures.ts';
import { fileOf, int32s, levels, MIXED, mixedAsArrow, parquetFixture, withFooter } from './fixtures.ts';

const session = new Session();
const expected = await columnsOf(session.fromArrow(mixedAsArrow()));
const { REQUIRED, OPTIONAL, REPEATED } = Repetition;

test.each(MIXED)('%s has the rows of the Arrow file', async (name) => {
  expect(await columnsOf(await session.read(parquetFixture(name)))).toEqual(expected);
});

test.each(["map['ab']", "map_concat(map, map('new', 1))", 'array_distinct(point.tags)', 'long % 7', 'points.x'])(
  '%s is the same over dictionaries and narrow integers',
  async (expression) => {
    const frames = [await session.read(parquetFixture('mixed-dictionary')), session.fromArrow(mixedAsArrow())];
    const [ours, theirs] = await Promise.all(frames.map((frame) => frame.selectExpr(expression).collect()));
    expect(ours).toEqual(theirs);
  },
);

test('a row group is read alone, with dictionaries kept and small integers narrow', async () => {
  const file = await openParquet(bytesFile(parquetFixture('mixed-dictionary'), 'mixed'));
  const columns = ['id', 'long', 'word', 'map'].map((name) =>
    file.schema.fields.findIndex((each) => each.name === name),
  );
  const read = async (group) => (await file.scan({ columns, bounds: [] }, [group]).next()).value.columns;
  const [[id, wide], [, long, word, map]] = [await read(1), await read(0)];
  expect([id.values[0], id.length, isNarrow(wide), isNarrow(long)]).toEqual([160, 80, false, true]);
  expect([word.dictionary?.length, map.children[0].dictionary?.length]).toEqual([14, 14]);
  expect(file.statistics().rows).toBe(240);
  expect(file.statistics().columns(0)).toMatchObject({ min: 0, max: 239, nulls: 0 });
});

test('indices of every width are read from any position, and picked', () => {
  for (let width = 1; width <= 20; width++) {
    const indices = Int32Array.from({ length: 300 }, (_, i) =>
      i > 90 && i < 170 ? 1 : Math.imul(i, 0x9e3779b1) >>> -width,
    );
    const table = new Int32Array(2 ** width);
    for (const index of indices) table[index] = -index - 1;
    const runs = () => new Runs(ByteCursor.over(encodeRuns(indices, width)), width, 300);
    const [whole, some] = [new Int32Array(290), Int32Array.of(0, 9, 100, 101, 250, 299)];
    const wanted = [indices.slice(3, 293), some.map((at) => indices[at])].map((each) =>
      each.map((index) => table[index]),
    );
    runs().read(3, 293, table, whole, 0);
    runs().pick(table, some, 0, some.length);
    expect([whole, some]).toEqual(wanted);
  }
});

describe('the lists of older writers', () => {
  const list = { name: 'c', repetition: REQUIRED, converted: Converted.LIST };
  const x = { name: 'x', repetition: REQUIRED };
  // The first row's list goes on in the second page.
  const pages = [
    [1, [levels(0), levels(1), int32s(1)]],
    [3, [levels(1, 0, 0), levels(1, 0, 1), int32s(2, 3)]],
  ];
  const [plain, structs] = [
    [[1, 2], [], [3]],
    [[{ x: 1 }, { x: 2 }], [], [{ x: 3 }]],
  ];

  test.each([
    ['a repeated field', [{ name: 'c', repetition: REPEATED }], plain],
    ['a repeated group', [{ name: 'c', repetition: REPEATED }, x], structs],
    ['a repeated element', [list, { name: 'element', repetition: REPEATED }], plain],
    ["Avro's", [list, { name: 'array', repetition: REPEATED }, x], structs],
    ["Thrift's", [list, { name: 'c_tuple', repetition: REPEATED }, x], structs],
    ["Hive's", [list, { name: 'bag', repetition: REPEATED }, x], plain],
    [
      'a map without values',
      [{ ...list, converted: Converted.MAP }, { name: 'key_value', repetition: REPEATED }, x],
      plain,
    ],
  ])('%s', async (_, elements, rows) => {
    expect(await firstColumn(await session.read(fileOf(elements, 3, pages)))).toEqual(rows);
  });
});

test('levels that are packed without runs are read', async () => {
  const page = [3, [Buffer.of(0b10100000), int32s(7, 8)], { definitionEncoding: Encoding.BIT_PACKED }];
  expect(await firstColumn(await session.read(fileOf([{ name: 'c', repetition: OPTIONAL }], 3, [page])))).toEqual([
    7,
    null,
    8,
  ]);
});

test("the old calendar is read in the writer's zone, or in the session's if the file names none", async () => {
  const bytes = parquetFixture('julian-zone');
  const zoneless = withFooter(bytes, (footer) => {
    footer.properties = footer.properties.filter(({ key }) => !key.endsWith('timeZone'));
  });
  const check = (frame) => firstColumn(frame.selectExpr("at = timestamp(text || ' America/Los_Angeles')"));
  const inZone = new Session({ timeZone: 'America/Los_Angeles' });
  expect([...(await check(await session.read(bytes))), ...(await check(await inZone.read(zoneless)))]).toEqual(
    Array(10).fill(true),
  );
});
