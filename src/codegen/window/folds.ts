// Any aggregate over frames, without subtracting. `running` covers the rows from `from` up to `to`. Once a wide frame's start has
// moved, the rows before `from` are covered by `suffixes`, each the state of the rows from one of them up to `from`. Those are
// made anew only when the start has passed them all, so a row is taken in twice, however wide the frames are.
import { type Code, constant, js, type Variable } from '../source/code.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { compileLoop, type LoopWriter, rangeAt } from './loop.ts';
import type { Ranges, SortedRows } from './sorted-rows.ts';

/** It pauses after taking in about so many rows, so that it can be stopped. */
const WORK_BETWEEN_PAUSES = 1 << 18;
/** Finishing a large state may cost so much more for each of its rows. */
const SLOW_ROW = 16;

export interface Fold {
  /** Makes a list for states. */
  newStates(length: number): Float64Array | unknown[];
  readonly empty: Code;
  add(writer: LoopWriter, state: Variable, row: Code): void;
  merge(earlier: Code, later: Code): Code;
  /** A frame of up to so many rows is gone through from its start, as Spark does. */
  readonly inOrderUpTo: number;
  /** Whether finishing a state may take as long as going through its rows. */
  readonly isSlowToFinish?: boolean;
  /** `state` is that of the row's frame. */
  finish(code: FunctionBuilder, state: Code, row: Code): void;
  /** For a row whose frame is that of the one before. */
  repeat(code: FunctionBuilder, row: Code): void;
}

export function* foldFrames(rows: SortedRows, frames: Ranges, fold: Fold): Generator<undefined, void> {
  const places = Int32Array.of(0, -1, 0, 0);
  const [paused, pausedState] = [constant('paused', places), constant('pausedState', fold.newStates(1))];
  const suffixes = constant('suffixes', fold.newStates(rows.count));
  const resume = compileLoop('foldFrames', rows, (writer) => {
    const { code, forEachRow } = writer;
    const kept = ['nextRow', 'lastStart', 'from', 'to'].map((name, i) => code.let(name, js`${paused}[${i}]`));
    const [nextRow, lastStart, from, to] = kept;
    const running = code.let('running', js`${pausedState}[0]`);
    const work = code.let('work', 0);
    const restartAt = (row: Code): void => {
      code.set(from, row);
      code.set(to, row);
      code.set(running, fold.empty);
    };
    const makeSuffixes = (start: Code, end: Code): void => {
      code.for('i', 0, js`${end} - ${start}`, (i) => {
        const state = code.let('state', fold.empty);
        fold.add(writer, state, code.const('at', js`${end} - 1 - ${i}`));
        code.do(js`${suffixes}[${i}] = ${i} === 0 ? ${state} : ${fold.merge(state, js`${suffixes}[${i} - 1]`)}`);
      });
      restartAt(end);
    };
    forEachRow((row, loop) => {
      code.if(js`${work} > ${WORK_BETWEEN_PAUSES}`, loop.break);
      code.add(nextRow);
      const { start, end } = rangeAt(code, 'frame', frames, row);
      code.if(js`${start} === ${lastStart} && ${end} === ${to}`, () => {
        fold.repeat(code, row);
        loop.continue();
      });
      code.if(js`${start} !== ${lastStart}`, () => {
        code.set(lastStart, start);
        code.if(
          js`${start} >= ${to} || ${end} - ${start} <= ${constant('inOrderUpTo', Math.min(fold.inOrderUpTo, rows.count))}`,
          () => restartAt(start),
          () => code.if(js`${start} > ${from}`, () => makeSuffixes(start, end)),
        );
      });
      code.add(work, fold.isSlowToFinish ? js`(1 + ${end} - ${start}) * ${SLOW_ROW}` : js`1 + ${end} - ${to}`);
      code.for('at', to, end, (at) => fold.add(writer, running, at));
      code.set(to, end);
      fold.finish(
        code,
        js`${start} < ${from} ? ${fold.merge(js`${suffixes}[${from} - 1 - ${start}]`, running)} : ${running}`,
        row,
      );
    }, nextRow);
    for (const [i, variable] of kept.entries()) code.do(js`${paused}[${i}] = ${variable}`);
    code.do(js`${pausedState}[0] = ${running}`);
  });
  for (; places[0] < rows.count; yield) resume();
}
