import type { WindowPlan } from '../../../catalyst/stage.ts';
import { type Edge, mapEdges } from '../../../catalyst/window.ts';
import { stageSetup } from '../../../codegen/stages.ts';
import { aggregateOver } from '../../../codegen/window/aggregates.ts';
import { framesOf } from '../../../codegen/window/frames.ts';
import { byPlace, type PlaceEmit } from '../../../codegen/window/places.ts';
import type { WindowSetting } from '../../../codegen/window/reducers.ts';
import type { Ranges, ResultColumn } from '../../../codegen/window/sorted-rows.ts';
import { concatBatches } from '../../../columnar/gather.ts';
import { BATCH_ROWS, type Batch, NO_BATCH } from '../../../columnar/vector.ts';
import type { Setting } from '../../../interpreter/evaluators.ts';
import { interpretWindow } from '../../../interpreter/window.ts';
import { expressionText, listed } from '../../expression-text.ts';
import { movedFilters } from '../../key-filters.ts';
import { collect, EVERYTHING, type Operator, startingAt } from '../../operator.ts';
import { compiles, refusingTooLarge } from '../../stage-runners.ts';
import { checkSameBatches, runBoth } from '../../verify.ts';
import { WindowInput } from './window-input.ts';

const SPARK_ORDER_UP_TO = 128;

/** Batches, with a pause wherever there is none yet. */
type Work = Generator<Batch | undefined, void>;

export const window: Operator<WindowPlan> = {
  async open(plan, { keyFilters = [] }, execution) {
    const { options, setting } = execution;
    const { columns, width, partitionBy } = plan;
    // A filter on a key of the partitions drops whole ones.
    const dropping = keyFilters.filter(
      ({ column }) => column < width && partitionBy.some(({ id }) => id === columns[column].id),
    );
    const batches = execution.batches(plan.input, {
      ...EVERYTHING,
      keyFilters: movedFilters(dropping, columns, columns),
    });
    const newInput = (): WindowInput => new WindowInput(plan, stageSetup({ input: columns }, setting, options));
    if (compiles(options) && options.engine !== 'verify') {
      const input = newInput();
      const source = async function* (): AsyncIterable<Batch> {
        for await (const batch of batches) yield* inSteps(input.add(batch));
        yield* inSteps(compiled(plan, input, { ...setting, sparkOrderUpTo: SPARK_ORDER_UP_TO }));
      };
      return startingAt(source());
    }
    const all = await collect(batches);
    if (all.length === 0) return startingAt([]);
    const interpreted = function* (): Work {
      yield yield* interpretWindow(plan, concatBatches(all), setting);
    };
    return startingAt(
      inSteps(options.engine === 'verify' ? verified(plan, newInput(), all, interpreted(), setting) : interpreted()),
    );
  },
  describe({ partitionBy, orderBy, functions, top }) {
    const orders = orderBy.map(
      ({ key, descending, nullsFirst }) =>
        `${key.name} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`,
    );
    return [
      'Window',
      ...(partitionBy.length > 0 ? [`partition by ${listed(partitionBy.map(expressionText))}`] : []),
      ...(orders.length > 0 ? [`order by ${listed(orders)}`] : []),
      ...functions.map(({ expression, frame: [start, end] }) =>
        expression.overload.ownFrame
          ? expressionText(expression)
          : `${expressionText(expression)} from ${edgeText(start, 'first')} to ${edgeText(end, 'last')}`,
      ),
      ...(top ? [`hold only rows where ${expressionText(top.rank)} <= ${top.limit}`] : []),
    ];
  },
};

function edgeText(edge: Edge, end: 'first' | 'last'): string {
  if (edge.kind === 'value') return `the key ${edge.value.name}`;
  if (edge.kind === 'rows')
    return edge.offset === 0 ? 'this row' : `${Math.abs(edge.offset)} ${edge.offset < 0 ? 'before' : 'after'}`;
  return `the ${end} ${edge.kind === 'peers' ? 'peer' : 'row'}`;
}

function* compiled({ columns, width, functions }: WindowPlan, input: WindowInput, setting: WindowSetting): Work {
  const rows = yield* input.sorted();
  if (!rows?.count) return;
  const found = new Map<string, Ranges>();
  const results: ResultColumn[] = [];
  for (const { expression: call, frame } of functions) {
    yield;
    const key = JSON.stringify(mapEdges(frame, ({ id }) => id));
    const frames = (): Ranges => found.get(key) ?? (found.set(key, framesOf(rows, frame)).get(key) as Ranges);
    const { role, emit } = call.overload;
    results.push(
      role === 'window'
        ? byPlace(call, emit as PlaceEmit, rows, frames)
        : yield* aggregateOver(call, rows, frames(), setting),
    );
  }
  const output = [...columns.slice(0, width).map((column) => rows.passedOn(column)), ...results];
  for (let start = 0; start < rows.count; start += BATCH_ROWS) {
    const end = Math.min(rows.count, start + BATCH_ROWS);
    yield { numRows: end - start, columns: output.map((column) => column(start, end)) };
  }
}

function* inSteps(work: Work): Iterable<Batch> {
  const next = (): ReturnType<Work['next']> => refusingTooLarge('The rows of a window', () => work.next());
  for (let step = next(); !step.done; step = next()) yield step.value ?? NO_BATCH;
}

function* verified(
  plan: WindowPlan,
  input: WindowInput,
  batches: readonly Batch[],
  interpreted: Work,
  setting: Setting,
): Work {
  for (const batch of batches) yield* input.add(batch);
  // The interpreter goes through every frame in Spark's order, and the two must agree to the last digit.
  const found = yield* outcomeOf(compiled(plan, input, { ...setting, sparkOrderUpTo: Number.POSITIVE_INFINITY }));
  yield checkSameBatches(...runBoth(found, yield* outcomeOf(interpreted)));
}

/** Does the work, and gives a function that returns its rows or throws its error. */
function* outcomeOf(work: Work): Generator<undefined, () => Batch> {
  const batches: Batch[] = [];
  try {
    for (const batch of inSteps(work)) {
      if (batch.numRows > 0) batches.push(batch);
      yield;
    }
    return () => (batches.length > 0 ? concatBatches(batches) : NO_BATCH);
  } catch (error) {
    return () => {
      throw error;
    };
  }
}
