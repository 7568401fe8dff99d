import type { CallContext, Reducer } from '../../catalyst/definition.ts';
import type { Call } from '../../catalyst/expression.ts';
import { type AggregateStage, expressionOf, resultsOf } from '../../catalyst/stage.ts';
import { INT } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import type { Aggregation, Groups } from '../../interpreter/aggregation.ts';
import { contextOf, type Setting } from '../../interpreter/evaluators.ts';
import { plainReducerOf } from '../../interpreter/reducers.ts';
import { GroupTable } from '../../runtime/group-table.ts';
import { boxArguments } from '../boxed-calls.ts';
import type { Accumulator } from '../emit-context.ts';
import { type Code, constant, js, not, plus } from '../source/code.ts';
import { withoutNegativeZeros } from '../values/negative-zeros.ts';
import { ScalarCode, type ValueCode } from '../values/value-code.ts';
import { Filters } from './filters.ts';
import { GroupLookup } from './group-lookup.ts';
import { Kernel, type KernelWriter, type StageSetup } from './kernel.ts';
import { emitSteps } from './steps.ts';

/** One aggregate of a stage, and where in the table its state lies. */
interface Member {
  readonly call: Call;
  readonly reducer: Reducer;
  readonly accumulator: Accumulator;
  readonly firstCell: number;
  readonly object: number | undefined;
  /** For DISTINCT: the pairs of a group and arguments seen so far. */
  readonly seen: GroupTable | undefined;
}

export class CompiledAggregation implements Aggregation {
  readonly filters: Filters;
  readonly #stage: AggregateStage;
  readonly #members: Member[] = [];
  readonly #table: GroupTable;
  readonly #stride: number;
  readonly #kernel: Kernel<void>;

  constructor(stage: AggregateStage, setup: StageSetup) {
    this.#stage = stage;
    this.filters = new Filters(setup, stage.steps);
    const cells: number[] = [];
    let objects = 0;
    for (const call of stage.aggregates) {
      const reducer = plainReducerOf(call, setup.boxedCalls.setting);
      const accumulator = accumulatorOf(call, reducer, setup.boxedCalls.setting);
      const seen = call.distinct
        ? new GroupTable([...(stage.keys.length > 0 ? [INT] : []), ...call.args.map(({ type }) => type)])
        : undefined;
      this.#members.push({
        call,
        reducer,
        accumulator,
        firstCell: cells.length,
        object: accumulator.hasObject ? objects++ : undefined,
        seen,
      });
      cells.push(...accumulator.cells);
    }
    this.#stride = cells.length;
    this.#table = new GroupTable(
      stage.keys.map(({ type }) => type),
      cells,
      objects,
    );
    if (stage.keys.length === 0) this.#table.add(0, 0);
    const expressions = [...this.filters.laterSteps.map(expressionOf), ...resultsOf(stage)];
    this.#kernel = new Kernel(setup, { name: 'aggregate', expressions, write: (writer) => this.#write(writer) });
  }

  add(batch: Batch): void {
    const selection = this.filters.select(batch);
    this.#kernel.variantFor(batch, selection.isAll).run(selection);
  }

  lastKernels(): Kernel<unknown>[] {
    return [this.#kernel];
  }

  size(): number {
    return this.#table.size;
  }

  groups(): Groups {
    const { size, keys, cells, objects } = this.#table.takeAll();
    for (const { seen } of this.#members) seen?.takeAll();
    if (this.#stage.keys.length === 0) this.#table.add(0, 0);
    return {
      keys: { numRows: size, columns: keys },
      states: this.#members.map(
        ({ accumulator, firstCell, object }) =>
          (group) =>
            accumulator.state(
              cells,
              group * this.#stride + firstCell,
              object === undefined ? undefined : objects[object][group],
            ),
      ),
      reducers: this.#members.map(({ reducer }) => reducer),
    };
  }

  #write({ code, emitter, forEachRow }: KernelWriter): void {
    const { keys } = this.#stage;
    const groups = new GroupLookup(code, 'groups', this.#table);
    const objects = this.#table.objects.map((array) => constant('objects', array));
    const seen = this.#members.map((member) => member.seen && new GroupLookup(code, 'distinct', member.seen));
    // Without keys there is one group, whose numbers stay in variables for the length of the loop.
    const totals = Array.from({ length: keys.length === 0 ? this.#stride : 0 }, (_, i) =>
      code.let('total', js`${groups.cells}[${i}]`),
    );

    const update = (
      member: Member,
      distinct: GroupLookup | undefined,
      group: Code,
      cellAt: (i: number) => Code,
    ): void =>
      code.block((skip) => {
        const { call, accumulator, firstCell, object } = member;
        if (call.filter) code.if(not(emitter.holds(call.filter)), skip);
        const args = emitter.arguments(call, (isNull) => code.if(isNull, skip));
        const state = {
          code,
          cells: accumulator.cells.map((_, i) => cellAt(firstCell + i)),
          object: js`${objects[object ?? -1] ?? 0}[${group}]`,
        };
        if (!distinct) return accumulator.update(args, state);
        const normalized = (arg: unknown): unknown =>
          Array.isArray(arg) ? arg.map(normalized) : withoutNegativeZeros(code, arg as ValueCode);
        const pair = [...(keys.length > 0 ? [new ScalarCode(INT, group)] : []), ...(args.flat() as ValueCode[])];
        distinct.find(pair, () => accumulator.update(args.map(normalized), state));
      });

    forEachRow((_, __, loop) =>
      emitSteps(emitter, this.filters.laterSteps, loop, () => {
        const group = keys.length > 0 ? groups.find(keys.map((key) => emitter.value(key))) : js`0`;
        const first = code.const('first', this.#stride === 1 ? group : js`${group} * ${this.#stride}`);
        const cellAt = (i: number): Code => totals[i] ?? js`${groups.cells}[${plus(first, i)}]`;
        // Computed here, an argument is still at hand for the aggregates that share it.
        for (const { call } of this.#members) if (!call.filter && call.args.length > 0) emitter.value(call.args[0]);
        for (const [i, member] of this.#members.entries()) update(member, seen[i], group, cellAt);
      }),
    );
    for (const [i, total] of totals.entries()) code.do(js`${groups.cells}[${i}] = ${total}`);
  }
}

/** An aggregate without generated code of its own keeps its reducer's state as the group's object. */
function accumulatorOf(call: Call, reducer: Reducer, setting: Setting): Accumulator {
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
