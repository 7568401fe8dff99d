import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Session } from '../../src/index.ts';
import { cellsOf, run } from '../support/engines.ts';

const SETTINGS = { numRuns: 3, seed: 1 };
const EDGES = [0n, 2n ** 31n, 2n ** 53n, 2n ** 63n, 10n ** 15n, 10n ** 38n];

/** Integers of a magnitude below the limit, many of them beside a guard. */
function integersBelow(limit: bigint): fc.Arbitrary<bigint> {
  const nearEdge = fc
    .tuple(fc.constantFrom(...EDGES), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
    .map(([edge, offset, sign]) => sign * (edge + offset));
  return fc.oneof(nearEdge, fc.bigInt(-9999n, 9999n), fc.bigInt(-limit, limit)).map((value) => value % limit);
}

const decimals = (precision: number, scale: number) =>
  integersBelow(10n ** BigInt(precision)).map(
    (value) => `CAST('${value}e-${scale}' AS DECIMAL(${precision},${scale}))`,
  );
const bigints = integersBelow(2n ** 63n).map((value) => `${value}L`);

function tables(a: fc.Arbitrary<string>, b: fc.Arbitrary<string>): fc.Arbitrary<string> {
  const row = fc.tuple(fc.option(a, { nil: 'NULL' }), b).map((cells) => `(${cells})`);
  return fc.array(row, { minLength: 40, maxLength: 40 }).map((rows) => `VALUES ${rows} AS t(a, b)`);
}

describe('the engines agree on both sides of each guard', () => {
  const outputs = `a + b, a - b, a * b, a / b, a % b, pmod(a, b), a div b, -a, abs(a), try_multiply(a, b) + 1,
    round(a / 100, 1), bround(a / 100, -1), floor(a), ceil(a / 7), greatest(a, b) * 3, CAST(a AS DECIMAL(5,2)) % b`;
  test.each([
    ['bigints', bigints, bigints],
    ['narrow decimals', decimals(15, 2), decimals(9, 4)],
    ['wide decimals', decimals(38, 10), decimals(20, 0)],
  ])('%s', (_, a, b) =>
    fc.assert(
      fc.asyncProperty(tables(a, b), async (table) => {
        expect((await run(`${outputs} FROM ${table}`, { ansi: false })).rows).toHaveLength(40);
      }),
      SETTINGS,
    ),
  );

  test('doubles at and beside a tie', async () => {
    const ties =
      'SELECT CAST(CAST(id * id * id * 7919 * 10 + 5 AS DECIMAL(30,0)) * 0.001 AS DOUBLE) AS x FROM range(-3000, 3000, 7)';
    const { rows } = await run(
      `round(x, 2), bround(x, 2), round(x * (1 + 3e-16), 2), bround(x * 1e4, -2) FROM (${ties})`,
    );
    expect(rows).toHaveLength(858);
  });
});

describe('where Spark loses digits or fails by accident', () => {
  const wide = '12345678901234567890123456789012345678';

  test('a change of sign keeps all 38 digits', async () => {
    expect((await run(`-a, abs(a) FROM VALUES (-${wide}BD) AS t(a)`)).rows).toEqual([[wide, wide]]);
  });

  test('a remainder is exact however long the quotient is', async () => {
    expect(await cellsOf(`a % 0.011 FROM VALUES (${wide}BD) AS t(a)`)).toEqual([
      `0.${String((BigInt(wide) * 1000n) % 11n).padStart(3, '0')}`,
    ]);
  });

  test('any number of digits can be asked for', async () => {
    const query =
      'round(a, 2147483647), round(a, -2147483648), round(b, -2147483648) FROM VALUES (1.5D, 1.5) AS t(a, b)';
    expect((await run(query)).rows).toEqual([['1.5', '0.0', '0']]);
  });
});

describe('random numbers without a seed', () => {
  const session = new Session({ engine: 'verify' });
  const query = 'SELECT rand() AS a, rand() AS b, randn() AS c, uniform(0, 1D) AS d FROM range(50)';

  test('differ between rows, calls and queries, but not between the engines', async () => {
    const rows = [...(await session.sql(query).collect()), ...(await session.sql(query).collect())];
    expect(new Set(rows.flatMap(Object.values)).size).toBe(400);
  });

  test('stay the same when a DataFrame runs again', async () => {
    const frame = session.sql(query);
    expect(await frame.collect()).toEqual(await frame.collect());
  });
});
