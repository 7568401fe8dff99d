// What explain shows of ordinary queries.
import { expect, test } from 'vitest';
import { Session } from '../../src/node.ts';

const SCHEMA =
  'id bigint not null, qty int, price decimal(12,2), country string, tags array<string>, home struct<zip:int>, flag boolean';

function explained(sql, mode = 'codegen') {
  const session = new Session();
  session.fromRows([], SCHEMA).createOrReplaceTempView('t');
  return session.sql(sql).explain(mode);
}

const nullTests = (sql) => explained(sql).match(/Validity\[/g)?.length ?? 0;

test('a column that cannot be null is not tested', () => {
  expect(explained('SELECT id + 1 FROM t WHERE id > 3')).not.toMatch(/null|validity/i);
});

test('the loops after a filter do not test for the nulls that it drops', () => {
  expect(nullTests('SELECT qty + 1 FROM t WHERE qty > 3')).toBe(1);
  expect(nullTests('SELECT upper(country) FROM t WHERE country IS NOT NULL')).toBe(1);
  expect(nullTests('SELECT sum(qty) FROM t WHERE abs(qty) > 3 AND qty % 2 = 0')).toBe(1);
  expect(nullTests('SELECT qty + 1 FROM t WHERE coalesce(qty, 4) > 3')).toBe(2);
});

test('a branch does not test again for the null that its condition rules out', () => {
  expect(explained('SELECT filter(tags, x -> length(x) > 2) FROM t')).not.toContain('Element.nulls');
  expect(explained("SELECT upper(country) || '-' || id FROM t").match(/if \(!column0IsNull\)/g)).toHaveLength(2);
});

test('the two ends of a range share a loop and a null test', () => {
  const text = explained('SELECT id FROM t WHERE qty >= 1 AND qty < 9');
  expect(text.match(/function filter/g)).toHaveLength(1);
  expect(text).toContain('(isAtLeast & !column0IsNull & isLess) | 0');
});

test('a selected bigint is copied word by word', () => {
  expect(explained('SELECT id FROM t WHERE flag')).not.toMatch(/readInt64|storeBigInt/);
});

test("the plan is in SQL's syntax, without the analyzer's own names", () => {
  const plan = explained(
    "SELECT CASE WHEN NOT flag THEN tags[0] END, sum(price), avg(home.zip) FROM t WHERE country LIKE 'a_c' GROUP BY 1",
    'simple',
  );
  for (const part of ['CASE WHEN (NOT flag) THEN tags[0]', 'aggregate [sum(price)', 'home.zip', "(country LIKE 'a_c')"])
    expect(plan).toContain(part);
  expect(plan).not.toMatch(/\$|keyed/);
});

test('the aggregate that keeps a stage on one thread is named as it was written', () => {
  const session = new Session({ threads: 2 });
  for (const aggregate of ['collect_set(id)', 'count(DISTINCT id)'])
    expect(session.sql(`SELECT ${aggregate} FROM range(3)`).explain()).toContain(
      `because ${aggregate} needs all values`,
    );
});
