// The textbook window: sort, cut into partitions, and for each row find its frame and go through it.
import { groupArguments, parameterAt } from '../catalyst/definition.ts';
import type { Attribute, Call, Expression } from '../catalyst/expression.ts';
import type { WindowPlan } from '../catalyst/stage.ts';
import type { SortOrder } from '../catalyst/syntax.ts';
import type { Edge, Place, RowRange, WindowFunction } from '../catalyst/window.ts';
import { VectorBuilder } from '../columnar/builder.ts';
import { takeBatch } from '../columnar/gather.ts';
import { valuesOf } from '../columnar/reader.ts';
import type { Value } from '../columnar/values.ts';
import type { Batch } from '../columnar/vector.ts';
import type { Setting } from './evaluators.ts';
import { compare } from './ordering.ts';
import { reducerOf } from './reducers.ts';

/** It pauses after about so many rows of frames, so that it can be stopped. */
const WORK_BETWEEN_PAUSES = 100_000;

/** Gives an attribute's or a literal's value in a row. */
type Reader = (operand: Expression, row: number) => Value;

function ordered(a: Value, b: Value, { descending, nullsFirst }: SortOrder<Attribute>): number {
  if (a === null || b === null) return (Number(b === null) - Number(a === null)) * (nullsFirst ? 1 : -1);
  return descending ? compare(b, a) : compare(a, b);
}

function runsOf(rows: readonly number[], differ: (a: number, b: number) => number): RowRange[] {
  const starts = [...rows.keys()].filter((i) => i === 0 || differ(rows[i - 1], rows[i]) !== 0);
  return starts.map((start, i) => ({ start, end: starts[i + 1] ?? rows.length }));
}

export function* interpretWindow(plan: WindowPlan, input: Batch, setting: Setting): Generator<undefined, Batch> {
  const { partitionBy, orderBy, functions, top } = plan;
  const columns = new Map(plan.columns.map(({ id }, i) => [id, valuesOf(input.columns[i])]));
  const read: Reader = (operand, row) =>
    operand.kind === 'literal' ? operand.value : (columns.get((operand as Attribute).id) as Value[])[row];
  const by = (orders: readonly SortOrder<Attribute>[]) => (a: number, b: number) =>
    orders.reduce((order, each) => order || ordered(read(each.key, a), read(each.key, b), each), 0);
  const byPartition = by(partitionBy.map((key) => ({ key, descending: false, nullsFirst: true })));
  const byOrder = by(orderBy);
  const sorted = Array.from({ length: input.numRows }, (_, row) => row).sort(
    (a, b) => byPartition(a, b) || byOrder(a, b),
  );
  const builders = functions.map(({ attribute }) => new VectorBuilder(attribute.type));
  const evaluators = functions.map(({ expression }) => partitionEvaluator(expression, read, setting));
  const ranker = top && partitionEvaluator(top.rank, read, setting);
  const given: number[] = [];
  let work = 0;
  for (const { start, end } of runsOf(sorted, byPartition)) {
    const rows = sorted.slice(start, end);
    const finders = functions.map((each) => frameFinder(each, rows, orderBy[0], read));
    const values = evaluators.map((evaluator) => evaluator(rows));
    const rankOf = ranker?.(rows);
    for (const [peerGroupsBefore, peers] of runsOf(rows, byOrder).entries()) {
      for (let row = peers.start; row < peers.end; row++) {
        if (top && Number(rankOf?.({ row, peers, peerGroupsBefore, frame: peers })) > top.limit) break;
        for (const [i, builder] of builders.entries()) {
          const frame = finders[i](row, peers);
          builder.set(given.length, values[i]({ row, peers, peerGroupsBefore, frame }));
          work += frame.end - frame.start + 1;
        }
        given.push(rows[row]);
        if (work < WORK_BETWEEN_PAUSES) continue;
        work = 0;
        yield;
      }
    }
  }
  const passed = takeBatch({ ...input, columns: input.columns.slice(0, plan.width) }, Int32Array.from(given));
  return {
    numRows: given.length,
    columns: [...passed.columns, ...builders.map((builder) => builder.finish(given.length))],
  };
}

/** Must be asked for the rows in turn: as in Spark, an edge at a value never moves back, even where adding months would have it. */
function frameFinder(
  { frame }: WindowFunction,
  rows: readonly number[],
  order: SortOrder<Attribute>,
  read: Reader,
): (row: number, peers: RowRange) => RowRange {
  const reached = { start: 0, end: 0 };
  const find = (edge: Edge, side: keyof RowRange, row: number, peers: RowRange): number => {
    if (edge.kind === 'rows') return Math.max(0, Math.min(rows.length, row + edge.offset + (side === 'end' ? 1 : 0)));
    if (edge.kind !== 'value') return edge.kind === 'peers' ? peers[side] : side === 'end' ? rows.length : 0;
    const value = read(edge.value, rows[row]);
    const isPassed = (other: number): boolean =>
      ordered(read(order.key, other), value, order) < (side === 'end' ? 1 : 0);
    while (reached[side] < rows.length && isPassed(rows[reached[side]])) reached[side]++;
    return reached[side];
  };
  return (row, peers) => {
    const start = find(frame[0], 'start', row, peers);
    return { start, end: Math.max(start, find(frame[1], 'end', row, peers)) };
  };
}

function partitionEvaluator(
  call: Call,
  read: Reader,
  setting: Setting,
): (rows: readonly number[]) => (place: Omit<Place, 'rows'>) => Value {
  const { overload, args, filter } = call;
  const argumentsOf = (row: number): Value[] => args.map((arg) => read(arg, row));
  if (overload.atPlace) {
    const { atPlace } = overload;
    return (partition) => {
      const rows = partition.map(argumentsOf);
      return (place) => atPlace({ ...place, rows });
    };
  }
  const reducer = reducerOf(call, setting);
  const counts = (row: number): boolean =>
    (!filter || read(filter, row) === true) &&
    args.every((arg, i) => parameterAt(overload, i).takesNull || read(arg, row) !== null);
  return (rows) => {
    // A frame that has only grown is gone on with.
    let last: (RowRange & { state: unknown; value: Value }) | undefined;
    return ({ frame: { start, end } }) => {
      if (last?.start === start && last.end === end) return last.value;
      let [state, next] = last?.start === start ? [last.state, last.end] : [reducer.initial(), start];
      for (; next < end; next++)
        if (counts(rows[next])) state = reducer.update(state, groupArguments(overload, argumentsOf(rows[next])));
      last = { start, end, state, value: reducer.finish(state) };
      return last.value;
    };
  };
}
