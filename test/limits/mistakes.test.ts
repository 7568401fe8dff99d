// A newcomer's slips, each with the words of its message that give the cure.
import { expect, test } from 'vitest';
import { Session } from '../../src/index.ts';

function reasonFor(query) {
  const session = new Session();
  session
    .fromRows([], 'id int, name string, d date, home struct<city: string>, `unit price` double')
    .createOrReplaceTempView('t');
  try {
    session.sql(query);
  } catch (error) {
    return error.reason;
  }
}

test.each([
  ['SELEC id FROM t', 'Did you mean SELECT'],
  ['SELECT id FORM t', 'Did you mean FROM'],
  ['SELECT id FROM t WHER id > 1', 'Did you mean WHERE'],
  ['SELECT id name d FROM t', 'comma'],
  ['SELECT id, FROM t', 'Remove the comma'],
  ['SELECT id FROM t WHERE id > 1 && id < 3', 'AND'],
  ['SELECT id FROM t WHERE id > 1, id < 3', 'AND'],
  ['SELECT id FROM t WHERE id !== 1', '<>'],
  ['SELECT id FROM t WHERE id IN 1, 2', 'parentheses'],
  ['SELECT id FROM t ORDER BY id WHERE id > 1', 'in the order'],
  ['SELECT TOP 5 id FROM t', 'LIMIT'],
  ['SELECT id FROM t FETCH FIRST 3 ROWS ONLY', 'LIMIT'],
  ['SELECT id FROM t LIMIT 1, 2', 'OFFSET'],
  ['SELECT id AS "my id" FROM t', 'backticks'],
  ['SELECT [1, 2]', 'array(1, 2)'],
  ["SELECT {'a': 1}", 'named_struct'],
  ["SELECT 'it's'", "double it: ''"],
  ["SELECT name->>'a' FROM t", 'get_json_object'],
  ['SELECT d + INTERVAL 1 FROM t', 'needs a unit'],
  ['SELECT name.length() FROM t', 'length(name)'],
  ["SELECT * FROM 'events.parquet'", 'not a path'],
  ['SELECT 1; SELECT 2', 'one query'],
  ['SELECT CAST(id AS text) FROM t', 'STRING'],
  ['SELECT nmae FROM t', 'Did you mean `name`'],
  ['SELECT uper(name) FROM t', 'Did you mean `upper`'],
  ['SELECT home.cty FROM t', 'Did you mean `city`'],
  ['SELECT city FROM t', '`home`.`city`'],
  ['SELECT unit price FROM t', '`unit price`? Such a name needs its backticks'],
  ['SELECT id FROM t WHERE name = Oslo', "'Oslo'"],
  ['SELECT id', 'FROM'],
  ['SELECT t.id FROM t AS u', 'a column of `u`'],
  ['SELECT id + 1 AS x FROM t WHERE x > 1', 'WHERE comes before'],
  ['SELECT DISTINCT id FROM t ORDER BY name', 'only what is selected'],
  ['SELECT substring(name) FROM t', 'It is written substring('],
  ['SELECT name, count(*) FROM t', 'GROUP BY'],
])('%s', (query, cure) => expect(reasonFor(query)).toContain(cure));

test.each([
  ['SELECT DISTINCT ON (id) id FROM t', 'DISTINCT ON'],
  ['UPDATE t SET id = 1', 'UPDATE'],
])('%s', (query, feature) => {
  expect(reasonFor(query)).toContain(feature);
  expect(reasonFor(query)).toMatch(/not supported\.$/);
});
