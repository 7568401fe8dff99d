// A join that hands on row numbers: its result's columns are views, which are read only for the rows that later steps keep.

import { locate, ScheeliteError } from '../../../catalyst/errors.ts';
import type { Attribute } from '../../../catalyst/expression.ts';
import type { JoinPlan } from '../../../catalyst/stage.ts';
import { type Matches, MatchFinder } from '../../../codegen/kernels/match-finder.ts';
import { narrowed } from '../../../codegen/kernels/narrowing.ts';
import { stageSetup } from '../../../codegen/stages.ts';
import { countingUp } from '../../../columnar/gather.ts';
import { BOOLEAN } from '../../../columnar/types.ts';
import { BATCH_ROWS, type Batch, NO_BATCH, type Vector, vectorOf } from '../../../columnar/vector.ts';
import { nullsLike, picked, viewer } from '../../../columnar/views.ts';
import type { Setting } from '../../../interpreter/evaluators.ts';
import type { Joiner } from '../../../interpreter/join.ts';
import { type IntegerKeys, JoinIndex } from '../../../runtime/join-index.ts';
import type { EngineOptions } from '../../engine-options.ts';
import { type Selector, selectorOf } from '../../selectors.ts';
import { ChainWalk, flagged, markAll, type Pairs, withUnmatched } from './pairs.ts';

const MANY_ROWS = BATCH_ROWS / 32;

/** Gives a side's column at the rows of a result. */
type Side = (position: number, column: Attribute) => Vector;

export class CompiledJoiner implements Joiner {
  readonly #join: JoinPlan;
  readonly #build: Batch;
  readonly #finder: MatchFinder | undefined;
  readonly #index: JoinIndex;
  readonly #test: Selector | undefined;
  readonly #matchedBuild: Uint8Array;
  readonly #places: ReadonlyMap<number, readonly [side: number, position: number]>;

  /** `integers` has those of each key that is one. */
  constructor(
    join: JoinPlan,
    build: Batch,
    integers: readonly (IntegerKeys | undefined)[],
    setting: Setting,
    options: EngineOptions,
  ) {
    const { probe, buildColumns, pairs } = join;
    const keys = join.keys.map((key, i) => ({
      ...key,
      probe: probe.input[key.probe],
      build: buildColumns[key.build],
      integers: integers[i],
    }));
    const setups = {
      probe: stageSetup(probe, setting, options),
      build: stageSetup({ input: buildColumns }, setting, options),
    };
    this.#join = join;
    this.#build = build;
    this.#finder = keys.length > 0 && build.numRows > 0 ? new MatchFinder(keys, build, setups) : undefined;
    this.#index = this.#finder?.index ?? JoinIndex.ofAll(build.numRows);
    this.#test = pairs.steps.length > 0 ? selectorOf(pairs, setting, options) : undefined;
    this.#matchedBuild = new Uint8Array(join.keepsBuild ? build.numRows : 0);
    this.#places = new Map(
      [probe.input, buildColumns].flatMap((columns, side) => columns.map(({ id }, i) => [id, [side, i]] as const)),
    );
  }

  probe(batch: Batch, firstRow: number): Iterable<Batch> {
    const { gives, keepsProbe } = this.#join;
    const matches = this.#finder?.find(batch) ?? this.#withEveryRow(batch);
    if (gives === 'pairs') return this.#pairs(batch, matches, firstRow);
    return keepsProbe ? this.#probingRows(batch, matches, firstRow) : this.#markBuildRows(batch, matches, firstRow);
  }

  *rest(): Iterable<Batch> {
    const matched = this.#matchedBuild;
    const all = countingUp(matched.length);
    for (let start = 0; start < all.length; start += BATCH_ROWS) {
      const rows = this.#given(all.subarray(start, start + BATCH_ROWS), matched);
      const absent: Side = (_, column) => nullsLike(column, rows.length);
      yield this.#batchOf(this.#join.output, rows.length, [absent, sideOf(this.#build, rows)], () =>
        marksOf(rows, matched),
      );
    }
  }

  #withEveryRow({ numRows, selected }: Batch): Matches {
    const rows = this.#build.numRows === 0 ? new Int32Array(0) : (selected ?? countingUp(numRows));
    return { rows, heads: new Int32Array(rows.length) };
  }

  *#pairs(batch: Batch, { rows, heads }: Matches, firstRow: number): Iterable<Batch> {
    const { keepsProbe, keepsBuild, output } = this.#join;
    const matched = new Uint8Array(keepsProbe ? batch.numRows : 0);
    let undecided = keepsProbe ? (batch.selected ?? countingUp(batch.numRows)) : undefined;
    const walk = this.#index.isUnique || rows.length === 0 ? undefined : new ChainWalk(rows, heads, this.#index.next);
    for (
      let candidates: Pairs | undefined = walk?.take() ?? { probeRows: rows, buildRows: heads };
      candidates;
      candidates = walk?.take()
    ) {
      let pairs = this.#passing(batch, candidates, firstRow);
      if (keepsBuild) markAll(this.#matchedBuild, pairs.buildRows);
      if (undecided) {
        markAll(matched, pairs.probeRows);
        const pending = walk?.pendingRow ?? BATCH_ROWS;
        const end = pending === BATCH_ROWS ? undecided.length : undecided.indexOf(pending);
        pairs = withUnmatched(pairs, flagged(undecided.subarray(0, end), matched, 0));
        undecided = undecided.subarray(end);
      }
      const { probeRows, buildRows } = pairs;
      const isEachOnce = this.#index.isUnique && probeRows.length === batch.numRows;
      const probing: Side = isEachOnce
        ? (position) => batch.columns[position]
        : sideOf(worthViewing(batch, probeRows), probeRows);
      yield this.#batchOf(output, probeRows.length, [probing, sideOf(this.#build, buildRows, keepsProbe)]);
    }
  }

  /** Rows try ever more candidates in each round, so that one with a long chain seldom follows it far. */
  *#probingRows(batch: Batch, matches: Matches, firstRow: number): Iterable<Batch> {
    const matched = new Uint8Array(batch.numRows);
    if (!this.#test) markAll(matched, matches.rows);
    for (let { rows, heads } = matches, quota = 1; this.#test && rows.length > 0; quota *= 4) {
      const walk = new ChainWalk(rows, heads, this.#index.next);
      for (let pairs = walk.take(quota); pairs; pairs = walk.take(quota)) {
        markAll(matched, this.#passing(batch, pairs, firstRow).probeRows);
        yield NO_BATCH;
      }
      const open = countingUp(rows.length).filter((i) => heads[i] >= 0 && matched[rows[i]] === 0);
      [rows, heads] = [picked(rows, open), picked(heads, open)];
    }
    const rows = this.#given(batch.selected ?? countingUp(batch.numRows), matched);
    const probing: Side = rows.length === batch.numRows ? (position) => batch.columns[position] : sideOf(batch, rows);
    yield this.#batchOf(this.#join.output, rows.length, [probing], () => marksOf(rows, matched));
  }

  *#markBuildRows(batch: Batch, { rows, heads }: Matches, firstRow: number): Iterable<Batch> {
    const [matched, { next }] = [this.#matchedBuild, this.#index];
    if (!this.#test) return markChains(heads, next, matched);
    const walk = new ChainWalk(rows, heads, next);
    for (let pairs = walk.take(); pairs; pairs = walk.take()) {
      markAll(matched, this.#passing(batch, pairs, firstRow).buildRows);
      yield NO_BATCH;
    }
  }

  /** Which of the kept side's rows are given without a partner. */
  #given(rows: Int32Array, matched: Uint8Array): Int32Array {
    const { gives } = this.#join;
    return gives === 'mark' ? rows : flagged(rows, matched, gives === 'semi' ? 1 : 0);
  }

  #passing(batch: Batch, pairs: Pairs, firstRow: number): Pairs {
    const { probeRows, buildRows } = pairs;
    if (!this.#test || probeRows.length === 0) return pairs;
    try {
      const sides = [sideOf(batch, probeRows), sideOf(this.#build, buildRows)];
      const kept = this.#test(this.#batchOf(this.#join.pairs.input, probeRows.length, sides), 0);
      return kept ? { probeRows: picked(probeRows, kept), buildRows: picked(buildRows, kept) } : pairs;
    } catch (error) {
      if (error instanceof ScheeliteError && error.row !== undefined) error.row = firstRow + probeRows[error.row];
      throw locate(error, {});
    }
  }

  #batchOf(columns: readonly Attribute[], numRows: number, sides: readonly Side[], marks?: () => Vector): Batch {
    if (numRows === 0) return NO_BATCH;
    const vectorFor = (column: Attribute): Vector => {
      const place = this.#places.get(column.id);
      return place ? sides[place[0]](place[1], column) : (marks as () => Vector)();
    };
    return { numRows, columns: columns.map(vectorFor) };
  }
}

function sideOf({ columns }: Batch, rows: Int32Array, mayLack = false): Side {
  let view: ReturnType<typeof viewer> | undefined;
  return (position) => {
    view ??= viewer(rows, mayLack);
    return view(columns[position]);
  };
}

/** Where many rows are viewed, narrow copies put more of them in each line of the processor's cache. */
function worthViewing(batch: Batch, rows: Int32Array): Batch {
  if (rows.length < MANY_ROWS) return batch;
  return { ...batch, columns: batch.columns.map((column) => narrowed(column, batch)) };
}

/** A chain whose head is marked has been followed before. */
function markChains(heads: Int32Array, next: Int32Array, matched: Uint8Array): void {
  for (let i = 0; i < heads.length; i++)
    for (let row = heads[i]; row >= 0 && matched[row] === 0; row = next[row]) matched[row] = 1;
}

function marksOf(rows: Int32Array, matched: Uint8Array): Vector {
  const values = new Uint8Array((rows.length + 7) >> 3);
  for (let i = 0; i < rows.length; i++) values[i >> 3] |= matched[rows[i]] << (i & 7);
  return vectorOf({ type: BOOLEAN, length: rows.length, values });
}
