import type { Reducer } from '../../catalyst/definition.ts';
import type { Call } from '../../catalyst/expression.ts';
import { expressionOf } from '../../catalyst/plan.ts';
import type { AggregateStage } from '../../catalyst/stage.ts';
import { INT } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import type { Aggregation, Groups } from '../../interpreter/aggregation.ts';
import { plainReducerOf } from '../../interpreter/reducers.ts';
import { GroupTable } from '../../runtime/group-table.ts';
import { withRowLists } from '../../runtime/row-lists.ts';
import type { Accumulator } from '../emit-context.ts';
import { resultName } from '../names.ts';
import { type Code, constant, js, plus } from '../source/code.ts';
import { entryOf, oncePerEntry } from '../values/entries.ts';
import { ScalarCode } from '../values/value-code.ts';
import { accumulatorOf, emitUpdate, firstCells } from './accumulators.ts';
import { Filters } from './filters.ts';
import { GroupFinder } from './group-finder.ts';
import { GroupLookup } from './group-lookup.ts';
import { Kernel } from './kernel.ts';
import { type KernelWriter, ROW_GROUPS } from './kernel-writer.ts';
import type { StageSetup } from './setup.ts';
import { emitSteps } from './steps.ts';
import { ViewGroups } from './view-groups.ts';

/** With more groups, going through them all after each batch costs more than it saves. */
const MOST_SETTLED = 256;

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
  readonly #members = new Map<Call, Member>();
  readonly #table: GroupTable;
  readonly #stride: number;
  /** Where it can, a stage finds the groups first. The loop that updates them then has no calls, and runs quicker. */
  readonly #finder: GroupFinder | undefined;
  readonly #views: ViewGroups | undefined;
  readonly #kernel: Kernel<void>;
  #isHandedOver = false;

  constructor(stage: AggregateStage, setup: StageSetup) {
    const { keys, aggregates } = stage;
    const { setting } = setup.boxedCalls;
    this.#stage = stage;
    this.filters = new Filters(setup, stage.steps);
    const cells: number[] = [];
    let objects = 0;
    for (const call of new Set(aggregates)) {
      const reducer = plainReducerOf(call, setting);
      const accumulator = accumulatorOf(call, reducer, setting);
      const seen = call.distinct
        ? new GroupTable([...(keys.length > 0 ? [INT] : []), ...call.args.map(({ type }) => type)])
        : undefined;
      this.#members.set(call, {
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
      keys.map(({ type }) => type),
      cells,
      objects,
    );
    if (keys.length === 0) this.#table.add(0, 0);
    const { laterSteps, laterSetup } = this.filters;
    this.#finder =
      keys.length > 0 && laterSteps.length === 0 ? new GroupFinder(laterSetup, keys, this.#table) : undefined;
    this.#views = this.#finder && new ViewGroups(laterSetup, keys, this.#finder);
    const expressions = [...laterSteps.map(expressionOf), ...(this.#finder ? [] : keys), ...aggregates];
    this.#kernel = new Kernel(laterSetup, { name: 'aggregate', expressions, write: (writer) => this.#write(writer) });
  }

  add(batch: Batch): void {
    // Not sooner, since the groups that were handed over read their states from the accumulators.
    if (this.#isHandedOver) for (const { accumulator } of this.#members.values()) accumulator.clear?.();
    this.#isHandedOver = false;
    withRowLists(batch, (part) => {
      const selection = this.filters.select(part);
      this.#views?.find(part, selection);
      this.#kernel.variantFor(part, selection).run();
      if (this.#table.size <= MOST_SETTLED) this.#settle();
    });
  }

  lastKernels(): readonly Kernel<unknown>[] {
    return [...(this.#finder?.kernels ?? []), this.#kernel];
  }

  size(): number {
    return this.#table.size;
  }

  groups(): Groups {
    const { size, keys, cells, objects } = this.#table.takeAll();
    this.#isHandedOver = true;
    this.#views?.forget();
    for (const { seen } of this.#members.values()) seen?.takeAll();
    if (this.#stage.keys.length === 0) this.#table.add(0, 0);
    const members = this.#stage.aggregates.map((call) => this.#members.get(call) as Member);
    const stride = this.#stride;
    const objectsOf = ({ object }: Member): readonly unknown[] => (object === undefined ? [] : objects[object]);
    const stateOf = (member: Member) => (group: number) =>
      member.accumulator.state(cells, group * stride + member.firstCell, objectsOf(member)[group]);
    const quickResultsOf = (member: Member) => (start: number, end: number) =>
      firstCells(
        cells.subarray(start * stride + member.firstCell),
        stride,
        member.accumulator.cells.length,
        objectsOf(member).slice(start, end),
        end - start,
      );
    return {
      keys: { numRows: size, columns: keys },
      states: members.map(stateOf),
      quickResults: members.map((member) =>
        member.accumulator.isResultInFirstCell ? quickResultsOf(member) : undefined,
      ),
      reducers: members.map(({ reducer }) => reducer),
    };
  }

  #settle(): void {
    const { size, cells, objects } = this.#table;
    for (const { accumulator, firstCell, object } of this.#members.values()) {
      if (!accumulator.settle || object === undefined) continue;
      for (let group = 0; group < size; group++)
        objects[object][group] = accumulator.settle(cells, group * this.#stride + firstCell, objects[object][group]);
    }
  }

  #write({ code, emitter, forEachRow }: KernelWriter): void {
    const { keys } = this.#stage;
    const members = [...this.#members.values()];
    const groups = new GroupLookup(code, 'groups', this.#table);
    const objects = this.#table.objects.map((array) => constant('objects', array));
    const distinct = members.map(({ seen }) => seen && new GroupLookup(code, 'distinct', seen));
    // Without keys there is one group, whose numbers stay in variables for the length of the loop.
    const totals = (keys.length === 0 ? members : []).flatMap(({ call, accumulator, firstCell }) =>
      accumulator.cells.map((_, i) =>
        code.let(`${resultName(call)}${i === 0 ? 'SoFar' : `Cell${i}`}`, js`${groups.cells}[${firstCell + i}]`),
      ),
    );
    const groupOf = (row: Code): Code => {
      if (this.#finder) return code.const('group', js`${ROW_GROUPS}[${row}]`);
      const values = keys.map((key) => emitter.value(key));
      return keys.length > 0 ? oncePerEntry(code, values.map(entryOf), () => groups.find(values)) : js`0`;
    };
    forEachRow((row, _, loop) =>
      emitSteps(emitter, this.filters.laterSteps, loop, () => {
        const group = groupOf(row);
        const first = this.#stride === 1 ? group : code.const('firstCell', js`${group} * ${this.#stride}`);
        for (const [i, { call, accumulator, firstCell, object }] of members.entries()) {
          const cells = accumulator.cells.map(
            (_, cell) => totals[firstCell + cell] ?? js`${groups.cells}[${plus(first, firstCell + cell)}]`,
          );
          const state = { code, cells, object: js`${objects[object ?? -1] ?? 0}[${group}]` };
          emitUpdate(
            emitter,
            call,
            accumulator,
            state,
            distinct[i] && { lookup: distinct[i], keys: keys.length > 0 ? [new ScalarCode(INT, group)] : [] },
          );
        }
      }),
    );
    for (const [i, total] of totals.entries()) code.do(js`${groups.cells}[${i}] = ${total}`);
  }
}
