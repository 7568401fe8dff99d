// Joins over several batches, where groups are remembered by a joined table's row and scans skip by the keys of a build.
import { beforeAll, expect, test } from 'vitest';
import { Session } from '../../src/index.ts';
import { cells } from './support.ts';

const [PARTS, PART_ROWS] = [7, 3000];
const [compiled, interpreted] = ['compiled', 'interpreted'].map((engine) => new Session({ engine }));

beforeAll(async () => {
  for (const session of [compiled, interpreted]) {
    await session.sql('CREATE TABLE sales (day INT, item BIGINT, buyer INT, price DOUBLE)');
    for (let part = 0; part < PARTS; part++)
      await session.sql(`INSERT INTO sales SELECT nullif(id DIV 100, 7), id * 7 % 1500, id * 13 % 2600, (id % 2 - 0.5D) * 0
        FROM range(${part * PART_ROWS}, ${(part + 1) * PART_ROWS})`);
    await session.sql(`CREATE TABLE items AS SELECT id AS item, concat('brand', nullif(id % 9, 4)) AS brand, id % 4 AS size,
      array(id % 3) AS tags FROM range(1400)`);
    await session.sql(
      "CREATE TABLE buyers AS SELECT int(id) AS buyer, concat('name', id % 2400) AS name, id % 2 AS kind FROM range(2500)",
    );
  }
});

test.each([
  'SELECT brand, size, tags, count(*) FROM sales JOIN items USING (item) GROUP BY ALL',
  'SELECT upper(brand), count(*) FROM sales LEFT JOIN items USING (item) GROUP BY ALL',
  'SELECT brand, day, count(*) FROM sales LEFT JOIN items USING (item) GROUP BY ALL',
  'SELECT brand, string(price), count(*) FROM sales JOIN items USING (item) GROUP BY ALL',
  'SELECT brand, size, name, kind, count(*) FROM sales JOIN items USING (item) LEFT JOIN buyers USING (buyer) GROUP BY ALL',
  'SELECT name, size, count(*) FROM sales FULL JOIN items USING (item) FULL JOIN buyers USING (buyer) GROUP BY ALL',
  'SELECT brand, name, sum(day) FROM sales JOIN (SELECT * FROM items JOIN buyers ON item = buyer - 5) USING (item) GROUP BY ALL',
])('%s', async (query) => {
  const [found, expected] = await Promise.all(
    [compiled, interpreted].map(async (session) => (await cells(session.sql(query))).map(String).sort()),
  );
  expect(expected.length).toBeGreaterThan(5);
  expect(found).toEqual(expected);
});

test('a table that is scanned again skips only the batches without a key', async () => {
  // Day 29 ends a batch, 120 starts one, and 262,184 has the low bits of 40.
  for (const [days, count] of [
    ['29, 120', 200],
    ['7', 0],
    ['-1, 262184', 0],
    ['0, 149', 200],
    ['29, 120', 200],
  ])
    expect(
      await cells(compiled.sql(`SELECT int(count(*)) FROM sales JOIN explode(array(${days})) ON day = col`)),
    ).toEqual([[count]]);
});
