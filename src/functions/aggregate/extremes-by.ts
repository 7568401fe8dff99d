import type { Overload, Reducer } from '../../catalyst/definition.ts';
import { mismatch } from '../../catalyst/errors.ts';
import { constantOf } from '../../catalyst/expression.ts';
import { arrayOf } from '../../columnar/types.ts';
import type { Value } from '../../columnar/values.ts';
import { aggregateOverload, defineOverloads } from '../define.ts';
import { any, foldable, int, orNull } from '../parameters.ts';
import { keptValue } from './kept-value.ts';
import { appendAll } from './lists.ts';
import { bestFirst, checkOrderable, type Direction, emitBeats } from './ranking.ts';

const MAX_COUNT = 100_000;

type Ranked = readonly [value: Value, rank: Value];

/** Of rows with equal ranks, the last wins. */
function bestValue(direction: Direction): Overload {
  const better = (best: Ranked | null, row: Ranked | null): Ranked | null =>
    best === null || (row !== null && bestFirst(direction)(row[1], best[1]) <= 0) ? row : best;
  return aggregateOverload({
    takes: [orNull(any), any],
    returns([value, rank], { name }) {
      checkOrderable(rank, name);
      return value.type;
    },
    reducer: (): Reducer<Ranked | null, Ranked> => ({
      initial: () => null,
      update: (best, [value, rank]) => better(best, [value, rank]),
      merge: better,
      finish: (best) => best?.[0] ?? null,
    }),
    emit({ argumentTypes }) {
      const [keptResult, keptRank] = argumentTypes.map(keptValue);
      const rankAt = keptResult.cells.length;
      return {
        cells: [...keptResult.cells, ...keptRank.cells],
        clear: () => [keptResult, keptRank].map((kept) => kept.clear?.()),
        update([value, rank], { code, cells }) {
          const rankCells = cells.slice(rankAt);
          code.if(emitBeats(code, rank, `${direction}=`, keptRank, rankCells), () => {
            keptResult.write(code, cells, value);
            keptRank.write(code, rankCells, rank);
          });
        },
        state(cells, at) {
          const rank = keptRank.plain(cells, at + rankAt);
          return rank === undefined ? null : ([keptResult.plain(cells, at) ?? null, rank] as const);
        },
      };
    },
  });
}

function bestValues(direction: Direction): Overload {
  return aggregateOverload({
    takes: [orNull(any), any, foldable(int)],
    returns([value, rank, k], { name }) {
      checkOrderable(rank, name);
      const count = constantOf(k) as number | null;
      if (count === null || count < 1 || count > MAX_COUNT)
        throw mismatch('VALUE_OUT_OF_RANGE', `${name} gives from 1 to ${MAX_COUNT} values, so k cannot be ${count}.`);
      return arrayOf(value.type);
    },
    reducer({ args }): Reducer<Ranked[], readonly [Value, Value, number]> {
      const count = constantOf(args[2]) as number;
      const order = bestFirst(direction);
      const best = (rows: Ranked[]): Ranked[] => [...rows].sort((a, b) => order(a[1], b[1])).slice(0, count);
      const merge = (rows: Ranked[], more: readonly Ranked[]): Ranked[] =>
        appendAll(rows, more).length > 2 * count ? best(rows) : rows;
      return {
        initial: () => [],
        update: (rows, [value, rank]) => merge(rows, [[value, rank]]),
        merge,
        finish: (rows) => (rows.length === 0 ? null : best(rows).map(([value]) => value)),
      };
    },
  });
}

export const minBy = defineOverloads(
  {
    name: 'min_by',
    usage: 'min_by(value, rank, k?)',
    summary: 'The value in the row with the least rank, or an array of those in the `k` such rows.',
    examples: { "SELECT min_by(x, y) FROM VALUES ('a', 5), ('b', 2), ('c', NULL) AS t(x, y)": 'b' },
  },
  [bestValue('<'), bestValues('<')],
);

export const maxBy = defineOverloads(
  {
    name: 'max_by',
    usage: 'max_by(value, rank, k?)',
    summary: 'The value in the row with the greatest rank, or an array of those in the `k` such rows.',
    examples: {
      "SELECT max_by(x, y) FROM VALUES ('a', 5), ('b', 2), ('c', 9) AS t(x, y)": 'c',
      "SELECT max_by(x, y, 2) FROM VALUES ('a', 5), ('b', 2), ('c', 9) AS t(x, y)": '[c, a]',
    },
  },
  [bestValue('>'), bestValues('>')],
);
