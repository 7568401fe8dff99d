// The textbook hash join, over plain values.
import { locate } from '../catalyst/errors.ts';
import { expressionOf } from '../catalyst/plan.ts';
import type { JoinPlan } from '../catalyst/stage.ts';
import { vectorFromValues } from '../columnar/builder.ts';
import { valuesOf } from '../columnar/reader.ts';
import type { Value } from '../columnar/values.ts';
import type { Batch } from '../columnar/vector.ts';
import type { Setting } from './evaluators.ts';
import { Interpreter } from './expressions.ts';
import { keyOf } from './ordering.ts';

/** So many pairs are looked at between two batches, even if the batch is empty. */
const PAIRS_AT_A_TIME = 8192;

export interface Joiner {
  /** `firstRow` is the batch's place in its input, for errors. Its rows have passed the probing side's filters. */
  probe(batch: Batch, firstRow: number): Iterable<Batch>;
  /** What is left to give of the build side. */
  rest(): Iterable<Batch>;
}

type Row = readonly Value[];

function rowsOf({ numRows, columns }: Batch): Row[] {
  const values = columns.map(valuesOf);
  return Array.from({ length: numRows }, (_, row) => values.map((column) => column[row]));
}

export function interpretJoin(join: JoinPlan, build: Batch, setting: Setting): Joiner {
  const { keys, gives, keepsProbe, keepsBuild, output } = join;
  const interpreter = new Interpreter(setting);
  const cells = [join.probe.input, join.buildColumns].map((columns) =>
    columns.map((column) => interpreter.cellOf(column)),
  );
  const conditions = join.pairs.steps.map((step) => interpreter.thunk(expressionOf(step)));
  const load = (...pair: (Row | null)[]): void => {
    for (const [side, row] of pair.entries())
      for (const [i, cell] of cells[side].entries()) cell.value = row?.[i] ?? null;
  };
  const keyIn = (row: Row, side: 'probe' | 'build'): unknown =>
    keys.some((key) => !key.nullsMatch && row[key[side]] === null)
      ? undefined
      : keyOf(keys.map((key) => row[key[side]]));

  const built = rowsOf(build).map((row) => ({ row, isMatched: false }));
  const byKey = new Map<unknown, typeof built>();
  for (const each of keys.length > 0 ? built.toReversed() : built) {
    const key = keyIn(each.row, 'build');
    if (key !== undefined) (byKey.get(key) ?? (byKey.set(key, []).get(key) as typeof built)).push(each);
  }

  let results: Row[] = [];
  const sourced = new Set([...join.probe.input, ...join.buildColumns].map(({ id }) => id));
  const give = (isMatched: boolean): number =>
    results.push(output.map((column) => (sourced.has(column.id) ? interpreter.cellOf(column).value : isMatched)));
  const givesAlone = (isMatched: boolean): boolean => gives === 'mark' || isMatched === (gives === 'semi');
  const taken = (): Batch => {
    const rows = results;
    results = [];
    return {
      numRows: rows.length,
      columns: output.map(({ type }, i) =>
        vectorFromValues(
          type,
          rows.map((row) => row[i]),
        ),
      ),
    };
  };
  const holds = (row: number): boolean => {
    try {
      return conditions.every((condition) => condition() === true);
    } catch (error) {
      throw locate(error, { row });
    }
  };

  return {
    *probe(batch, firstRow) {
      const rows = rowsOf(batch);
      let pairs = 0;
      for (const position of batch.selected ?? rows.keys()) {
        let isMatched = false;
        for (const other of byKey.get(keyIn(rows[position], 'probe')) ?? []) {
          if (++pairs % PAIRS_AT_A_TIME === 0) yield taken();
          if (gives !== 'pairs' && other.isMatched && keepsBuild) continue;
          load(rows[position], other.row);
          if (!holds(firstRow + position)) continue;
          isMatched = other.isMatched = true;
          if (gives === 'pairs') give(true);
          else if (keepsProbe) break;
        }
        load(rows[position], null);
        if (keepsProbe && givesAlone(isMatched)) give(isMatched);
      }
      yield taken();
    },
    *rest() {
      for (const { row, isMatched } of keepsBuild ? built : []) {
        load(null, row);
        if (givesAlone(isMatched)) give(isMatched);
      }
      yield taken();
    },
  };
}
