// One aggregate's state in a group: updating it in generated code, and reading it afterwards.
import type { CallContext, Reducer } from '../../catalyst/definition.ts';
import type { Call } from '../../catalyst/expression.ts';
import { contextOf, type Setting } from '../../interpreter/evaluators.ts';
import { boxArguments } from '../boxed-calls.ts';
import type { Accumulator } from '../emit-context.ts';
import type { ExpressionEmitter } from '../expression-emitter.ts';
import { constant, FALSE, js, not } from '../source/code.ts';
import { withoutNegativeZeros } from '../values/negative-zeros.ts';
import { ScalarCode, type ValueCode } from '../values/value-code.ts';
import type { GroupLookup } from './group-lookup.ts';

type GroupState = Parameters<Accumulator['update']>[1];

/** The first of each group's `width` cells, or NaN where there is more to its state, or nothing. */
export function firstCells(
  cells: Float64Array,
  stride: number,
  width: number,
  objects: readonly unknown[],
  count: number,
): Float64Array {
  const results = new Float64Array(count);
  for (let group = 0; group < count; group++) {
    let isPlain = !Object.is(cells[group * stride], -0) && (group >= objects.length || objects[group] === undefined);
    for (let cell = 1; cell < width; cell++) isPlain &&= cells[group * stride + cell] === 0;
    results[group] = isPlain ? cells[group * stride] : Number.NaN;
  }
  return results;
}

export function emitUpdate(
  emitter: ExpressionEmitter,
  call: Call,
  accumulator: Accumulator,
  state: GroupState,
  distinct?: { lookup: GroupLookup; keys: readonly ValueCode[] },
): void {
  const { code } = emitter;
  // Computed outside the block, the argument is still at hand for the aggregates that share it.
  const first = call.filter || call.args.length === 0 ? undefined : emitter.value(call.args[0]);
  if (
    accumulator.updateUnlessNull &&
    !distinct &&
    call.args.length === 1 &&
    first instanceof ScalarCode &&
    first.isNull !== FALSE
  ) {
    accumulator.updateUnlessNull(first, state);
    return;
  }
  code.block((skip) => {
    if (call.filter) code.if(not(emitter.holds(call.filter)), skip);
    const args = emitter.arguments(call, (isNull) => code.if(isNull, skip));
    const normalized = (arg: unknown): unknown =>
      Array.isArray(arg) ? arg.map(normalized) : withoutNegativeZeros(code, arg as ValueCode);
    if (!distinct) accumulator.update(args, state);
    else
      distinct.lookup.find([...distinct.keys, ...(args.flat() as ValueCode[])], () =>
        accumulator.update(args.map(normalized), state),
      );
  });
}

/** An aggregate without generated code of its own keeps its reducer's state as the group's object. */
export function accumulatorOf(call: Call, reducer: Reducer, setting: Setting): Accumulator {
  const emit = call.overload.emit as ((context: CallContext) => Accumulator | undefined) | undefined;
  const stateOf = (object: unknown): unknown => (object === undefined ? reducer.initial() : object);
  const update = (object: unknown, args: readonly unknown[]): unknown => reducer.update(stateOf(object), args);
  return (
    emit?.(contextOf(call, setting)) ?? {
      cells: [],
      hasObject: true,
      update: (args, { code, object }) =>
        code.do(js`${object} = ${constant('update', update)}(${object}, ${boxArguments(code, args)})`),
      state: (_, __, object) => stateOf(object),
    }
  );
}
