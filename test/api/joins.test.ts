import { describe, expect, test } from 'vitest';
import { col, sum } from '../../src/api/dsl/functions/index.ts';
import { compile, Session } from '../../src/index.ts';
import { cells, ENGINES, errorOf } from './support.ts';

const session = new Session();
const staff = session.sql("VALUES (1, 'Ada', NULL), (2, 'Bo', 1), (3, 'Cy', 2) AS t(id, name, boss)");
const desks = session.sql("VALUES (1, 'Ada', 'east'), (2, 'Al', 'west'), (4, 'Di', 'roof') AS t(id, name, wing)");

/** The names of the columns, and then the rows in the order of their text. */
const textOf = async (frame) => `${frame.columns}: ${(await cells(frame)).map(String).sort().join(' ')}`;

describe('the DSL', () => {
  test.each([
    [undefined, 'id,boss,wing: 1,,east 2,1,west'],
    ['left_outer', 'id,boss,wing: 1,,east 2,1,west 3,2,'],
    ['right', 'id,boss,wing: 1,,east 2,1,west 4,,roof'],
    ['full', 'id,boss,wing: 1,,east 2,1,west 3,2, 4,,roof'],
    ['semi', 'id,boss: 1, 2,1'],
    ['anti', 'id,boss: 3,2'],
  ])('joins by name: %s', async (how, expected) => {
    expect(await textOf(staff.drop('name').join(desks.drop('name'), 'id', how))).toBe(expected);
  });

  test('joins by a list of names, by conditions, and each row with each', async () => {
    expect(await textOf(staff.join(desks, ['name', 'id']))).toBe('name,id,boss,wing: Ada,1,,east');
    const joined = staff.join(desks, [staff.col('boss').eq(desks.col('id')), col('wing').eq('west')]);
    expect(await textOf(joined.select(staff.col('name'), desks.col('name')))).toBe('name,name: Cy,Al');
    expect(await staff.crossJoin(desks).collect()).toHaveLength(9);
  });

  test('tells the sides of a self join apart by alias, or by the frame of a column', async () => {
    const byAlias = staff.alias('s').join(staff.alias('b'), col('s.boss').eq(col('b.id')));
    expect(await textOf(byAlias.select('s.name', 'b.name'))).toBe('name,name: Bo,Ada Cy,Bo');
    const bosses = staff.where('id < 3');
    const byFrame = staff.join(bosses, staff.col('boss').eq(bosses.col('id')));
    expect(await textOf(byFrame.select(staff.col('name'), bosses.col('name')))).toBe('name,name: Bo,Ada Cy,Bo');
  });

  test.each([
    ['one frame on both sides', () => staff.join(staff, staff.col('boss').eq(staff.col('id')))],
    ['a name that both have', () => staff.join(desks, 'id').select('name')],
  ])('says how to alias for %s', async (_, mistake) => {
    expect(await errorOf(mistake)).toMatchObject({
      condition: expect.stringMatching(/^AMBIGUOUS/),
      message: expect.stringContaining('alias'),
    });
  });

  test("drops one side's column, or all of a name", async () => {
    const joined = staff.join(desks, staff.col('boss').eq(desks.col('id'))).drop('id', 'boss', 'wing');
    expect(await textOf(joined.drop(desks.col('name')))).toBe('name: Bo Cy');
    expect(await textOf(joined.drop(staff.col('name')))).toBe('name: Ada Al');
  });

  test.each([
    ['intersect', 'n:  1'],
    ['intersectAll', 'n:  1 1'],
    ['except', 'n: 2'],
    ['exceptAll', 'n: 1 2 2'],
  ])('%s', async (method, expected) => {
    const [left, right] = ['1, 1, 1, 2, 2, NULL', '1, 1, 3, NULL'].map((n) =>
      session.sql(`SELECT explode(array(${n})) n`),
    );
    expect(await textOf(left[method](right))).toBe(expected);
  });

  const sales = session.sql("VALUES ('e', 'tea', 1), ('e', 'jam', 2), ('w', 'tea', 4) AS t(area, item, qty)");

  test('rolls up, and makes cubes', async () => {
    const total = sum('qty').alias('n');
    const rolledUp = 'e,,3 e,jam,2 e,tea,1 w,,4 w,tea,4';
    expect(await textOf(sales.rollup('area', 'item').agg(total))).toBe(`area,item,n: ,,7 ${rolledUp}`);
    expect(await textOf(sales.cube('area', 'item').agg(total))).toBe(`area,item,n: ,,7 ,jam,2 ,tea,5 ${rolledUp}`);
  });

  test('pivots on given or found values, and back', async () => {
    const wide = await sales.groupBy('area').pivot('item').sum('qty');
    expect(await textOf(wide)).toBe('area,jam,tea: e,2,1 w,,4');
    expect(await textOf(sales.groupBy('area').pivot('item', ['tea', 'oat']).sum('qty'))).toBe(
      'area,tea,oat: e,1, w,4,',
    );
    expect(await textOf(wide.unpivot(['area'], null, 'item', 'n'))).toBe('area,item,n: e,jam,2 e,tea,1 w,jam, w,tea,4');
  });
});

test("explain shows a join's estimates and what is fused, and 'analyze' adds rows and times", async () => {
  const frame = session.sql('SELECT * FROM range(0, 20, 5) few(k) JOIN range(1000) many(id) ON id = k');
  const plan = frame.explain();
  expect(plan).toMatch(/Join \(inner\), fused.*\n.*id = k\n.*estimated rows: 1,000 probe, 4 built/);
  expect(plan).not.toContain('actual');
  expect(await frame.explain('analyze')).toMatch(/estimated rows: .*\n.*actual: 4 rows, [\d.,]+ ms/);
});

describe.each(ENGINES.slice(1, 3))('%s', (engine) => {
  const own = new Session({ engine });

  test.each(['a.id DIV 100000 = b.id DIV 100000', 'a.id + b.id >= 0'])(
    'a join of 400 million rows on %s streams, and stops at a signal',
    async (condition) => {
      const stopper = new AbortController();
      const sizes = [];
      const frame = own.sql(`SELECT * FROM range(20000) a JOIN range(20000) b ON ${condition}`);
      const read = async () => {
        for await (const { numRows } of frame.batches({ signal: stopper.signal }))
          if (sizes.push(numRows) === 2) stopper.abort(new Error('Enough.'));
      };
      await expect(read()).rejects.toThrow('Enough.');
      expect(sizes).toHaveLength(2);
      expect(Math.max(...sizes)).toBeLessThanOrEqual(65_536);
    },
  );

  test('a signal stops a join that gives no rows', async () => {
    const frame = own.sql('SELECT * FROM range(1000000) a JOIN range(50000) b ON a.id + b.id < 0');
    await expect(frame.collect({ signal: AbortSignal.timeout(20) })).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  test.each([
    ['a key', 'SELECT id FROM %s ON 700 / (id - 5) = k', 5],
    ['a condition', 'SELECT id FROM %s ON id = k AND id / d > 0', 700],
    ['the rows that it gives', 'SELECT id / d FROM %s ON id = k', 1],
  ])('an error in %s of a join names the row and the values', async (_, query, row) => {
    const frame = own.sql(query.replace('%s', 'range(1000) JOIN VALUES (1, 2), (700, 0) AS t(k, d)'));
    expect(await errorOf(() => frame.collect())).toMatchObject({ condition: 'DIVIDE_BY_ZERO', row, values: '700 / 0' });
  });
});

test.each([
  [{ where: 'n IN (SELECT a.id FROM range(3) a JOIN range(3) b USING (id))' }, 'subqueries'],
  [{ select: ['(SELECT max(id) FROM range(3))'] }, 'subqueries'],
  [{ select: ['rank() OVER (ORDER BY n)'] }, 'windows'],
])('compile refuses what needs more than one batch: %j', async (expressions, what) => {
  expect((await errorOf(() => compile('n int', expressions))).message).toContain(`Use a Session: here, ${what}`);
});
