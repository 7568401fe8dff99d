import { describe, expect, test } from 'vitest';
import { compile, Session } from '../../src/index.ts';
import { inProcess } from './process.ts';
import { conditionOf, ENGINES } from './table.ts';

const QUERIES = [
  "SELECT int(id) * 2 AS n, str_to_map(concat('k:', id))['k'] AS v FROM range(5) WHERE id > 1",
  'SELECT int(id % 2) AS k, string(sum(id)) AS total FROM range(9) GROUP BY 1 ORDER BY 1 DESC',
  "SELECT explode(transform(sequence(0, int(id)), x -> regexp_replace(string(x), '[01]', 'b'))) AS e FROM range(3)",
];

test('where generating code is forbidden, auto interprets and the others say why they cannot run', async () => {
  const { auto, explained, refused } = inProcess(
    ['--disallow-code-generation-from-strings'],
    `const queries = ${JSON.stringify(QUERIES)};
     const outcomes = (engine) => Promise.all(queries.map((query) => new Session({ engine }).sql(query).collect().catch((error) => error.condition)));
     return {
       auto: await outcomes('auto'),
       explained: new Session().sql(queries[0]).explain(),
       refused: [...(await outcomes('compiled')), ...(await outcomes('verify'))],
     };`,
  );
  const session = new Session({ engine: 'compiled' });
  expect(auto).toEqual(await Promise.all(QUERIES.map((query) => session.sql(query).collect())));
  expect(explained).toContain('forbids generating code');
  expect(new Set(refused)).toEqual(new Set(['CODE_GENERATION_FORBIDDEN']));
});

describe.each(ENGINES)('after an error, %s', (engine) => {
  test('a DataFrame fails alike again, and gives the rows before the failing one', async () => {
    const frame = new Session({ engine }).sql("SELECT map(1, string(id), if(id = 2, 1, 2), 'x') AS m FROM range(4)");
    for (let round = 0; round < 2; round++) {
      expect(await conditionOf(() => frame)).toBe('DUPLICATED_MAP_KEY');
      expect((await frame.take(2)).map(({ m }) => m.get(1))).toEqual(['0', '1']);
    }
  });

  test.each([
    ["concat(s, ':', 6 DIV a) AS r", ['x:6', 'y:3']],
    ['array_distinct(transform(array(1, a, 1), x -> int(6 DIV x))) AS r', [[6], [6, 3]]],
    ['int(sum(6 DIV a)) AS r', [9]],
  ])('a stage runs the next batch: %s', async (select, expected) => {
    const stage = compile('a int, s string', { select: [select] }, { engine });
    const batchOf = async (rows) => (await new Session().fromRows(rows, 'a int, s string').batches().next()).value;
    const good = [
      { a: 1, s: 'x' },
      { a: 2, s: 'y' },
    ];
    const bad = await batchOf([...good, { a: null, s: null }, { a: 0, s: 'z' }]);
    expect(() => stage.run(bad)).toThrow(/DIVIDE_BY_ZERO/);
    expect(stage.run(await batchOf(good)).toRows()).toEqual(expected.map((r) => ({ r })));
  });
});
