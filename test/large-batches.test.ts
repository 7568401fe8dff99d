// Paths that depend on how many rows there are, and on how large their values are.
import { expect, test } from 'vitest';
import { Session } from '../src/index.ts';

const TABLE = `SELECT id, IF(id % 11 = 0, NULL, xxhash64(id DIV 3) >> int(id % 4 * 20)) AS big, CAST(big AS DECIMAL(30,0)) * 4294967296 AS wide,
  IF(id % 7 = 0, NULL, repeat('é', id % 5)) AS text, float(id) AS f, smallint(id % 100) AS s, id % 3 = 0 AS b, array(id) AS xs,
  int(nullif(hash(id) >> int(id % 31), 0)) AS divisor,
  date_from_unix_date(nullif(int(id % 90) * 1000 - 20000, 0)) AS day FROM range(3000)`;

const bytes = await new Session().sql(TABLE).toArrow();

test.each([
  'SELECT * FROM t WHERE id % 50 != 3',
  "SELECT named_struct('a', text, 'b', big, 'c', f + 1) FROM t WHERE id > 0 AND id != 2999",
  'SELECT big % divisor, pmod(big, divisor), big % 1000003, big % -4294967296, big % 1, pmod(big, 65536) FROM t',
  'SELECT big, count(*) FROM t GROUP BY big',
  'SELECT year(day), month(day), count(*) FROM t GROUP BY 1, 2',
  'SELECT coalesce(dayofweek(day), 1), max(id) FROM t GROUP BY 1',
  "SELECT exists(array(day), d -> d > DATE '2000-01-01'), date_format(day, 'yy'), max(id) FROM t GROUP BY ALL",
  'SELECT wide, big, count(*) FROM t GROUP BY wide, big',
])('compiled and interpreted agree on %s', async (sql) => {
  const [compiled, interpreted] = (['compiled', 'interpreted'] as const).map((engine) => {
    const session = new Session({ engine });
    session.fromArrow(bytes).createOrReplaceTempView('t');
    return session.sql(sql).collect();
  });
  expect(await compiled).toEqual(await interpreted);
});

test.each(['big DESC', 'text NULLS LAST', 'wide', 'b, f DESC', 's DESC'])(
  'the top rows by %s are the first of all',
  async (order) => {
    const session = new Session();
    session.fromArrow(bytes).createOrReplaceTempView('t');
    const all = await session.sql(`SELECT * FROM t ORDER BY ${order}`).collect();
    expect(await session.sql(`SELECT * FROM t ORDER BY ${order} LIMIT 40`).collect()).toEqual(all.slice(0, 40));
  },
);
