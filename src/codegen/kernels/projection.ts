import { expressionOf } from '../../catalyst/plan.ts';
import { keepsRows, type ProjectStage } from '../../catalyst/stage.ts';
import type { VectorBuilder } from '../../columnar/builder.ts';
import { concatBatches, takeVector } from '../../columnar/gather.ts';
import { hasFlatStorage, isFlat, runsOf, takeRuns } from '../../columnar/runs.ts';
import type { DataType } from '../../columnar/types.ts';
import type { Batch, Vector } from '../../columnar/vector.ts';
import { selectedRows, withRowLists } from '../../runtime/row-lists.ts';
import { jointValidity, reframed } from '../../runtime/vectors.ts';
import { type Code, constant, FALSE, js, plus } from '../source/code.ts';
import { PARAMETERS } from '../source/parameters.ts';
import { vectorsBehind } from '../values/null-bits.ts';
import { Sink } from '../values/sink.ts';
import { ListCode, MapCode, ScalarCode, type ValueCode } from '../values/value-code.ts';
import { Filters } from './filters.ts';
import { Kernel, type Selection } from './kernel.ts';
import type { KernelWriter } from './kernel-writer.ts';
import { type Assemble, type Output, type OutputLoop, planLoops, planOutput } from './output-plan.ts';
import type { StageSetup } from './setup.ts';
import { type Shaped, Shapes } from './shapes.ts';
import { emitSteps } from './steps.ts';

/** An output is built by the loop, or else made of the input's buffers and left in `handedOn` by the function. */
interface Results {
  readonly builders: (VectorBuilder | undefined)[];
  readonly handedOn: (Vector | undefined)[];
  /** Where the function leaves the bitmap of an output whose nulls are just those of its inputs. */
  readonly validities: (Uint8Array | null | undefined)[];
}

interface Loops {
  readonly loops: readonly (OutputLoop & Shaped<Results>)[];
  readonly columns: readonly Assemble[];
}

/** Which rows a filter left: all, nearly all, or fewer. */
type Kept = 'all' | 'most' | 'some';

/** From this share of the rows on, a column that is only passed through is quicker copied a run at a time. */
const MOST = 0.95;

export class CompiledProjection {
  readonly filters: Filters;
  readonly #stage: ProjectStage;
  readonly #loops = new Map<Kept, Loops>();

  constructor(stage: ProjectStage, setup: StageSetup) {
    this.#stage = stage;
    this.filters = new Filters(setup, stage.steps);
  }

  run(batch: Batch): Batch {
    if (this.filters.kernels.length === 0 && !batch.selected) return this.#project(batch);
    const parts = withRowLists(batch, (part) => this.#project(part));
    return parts.length === 1 ? parts[0] : concatBatches(parts);
  }

  #project(batch: Batch): Batch {
    const selection = this.filters.select(batch);
    const keepsMost = selection.count >= MOST * batch.numRows && !this.filters.laterSetup.precompiled;
    const { loops, columns } = this.#loopsFor(selection.isAll ? 'all' : keepsMost ? 'most' : 'some');
    const computed = new Map<Output, Vector>();
    let numRows = selection.count;
    for (const { outputs, kernel, columnsIn } of loops) {
      const { state, run } = kernel.variantFor(batch, selection, columnsIn(batch));
      for (const builder of state.builders) builder?.allocate(selection.count, { isAllWritten: true });
      numRows = run();
      for (const [i, output] of outputs.entries())
        computed.set(output, state.builders[i]?.finish(numRows, state.validities[i]) ?? (state.handedOn[i] as Vector));
      state.handedOn.fill(undefined);
      state.validities.fill(undefined);
    }
    const input = selectedColumns(batch, selection);
    return { numRows, columns: columns.map((assemble) => assemble(input, computed, numRows)) };
  }

  lastKernels(isAll: boolean): Kernel<unknown>[] {
    return this.#loopsFor(isAll ? 'all' : 'some').loops.map(({ kernel }) => kernel);
  }

  #loopsFor(kept: Kept): Loops {
    const known = this.#loops.get(kept);
    if (known) return known;
    const { outputs, types } = this.#stage;
    const { laterSteps: steps, laterSetup: setup } = this.filters;
    const { positions, splitting } = setup;
    const computed: Output[] = [];
    const handsOn = (type: DataType): boolean =>
      keepsRows(steps) && (kept === 'all' || (kept === 'most' && hasFlatStorage(type)));
    const columns = outputs.map((expression, i) =>
      planOutput({ expression, type: types[i] }, computed, ({ id, type }) =>
        handsOn(type) ? positions.get(id) : undefined,
      ),
    );
    // Among very many outputs few shapes recur, and with a loop for each, those few functions do all the work.
    const areMany = computed.length > 8 * splitting.outputsPerLoop;
    const shapes = areMany ? new Shapes(setup, kernelOf) : undefined;
    const loops = planLoops(steps, computed, areMany ? 1 : splitting.outputsPerLoop).map((loop) => ({
      ...loop,
      ...(shapes?.of(loop) ?? { kernel: kernelOf(setup, loop), columnsIn: (batch: Batch) => batch.columns }),
    }));
    this.#loops.set(kept, { loops, columns });
    return { loops, columns };
  }
}

function kernelOf(setup: StageSetup, loop: OutputLoop): Kernel<Results> {
  return new Kernel(setup, {
    name: 'project',
    expressions: [...loop.steps.map(expressionOf), ...loop.outputs.map(({ expression }) => expression)],
    keepsRows: keepsRows(loop.steps),
    write: (writer) => writeLoop(loop, writer),
  });
}

function selectedColumns({ columns }: Batch, { count, isAll }: Selection): (position: number) => Vector {
  const rows = selectedRows.subarray(0, count);
  let runs: Int32Array | undefined;
  return (position) => {
    const column = columns[position];
    if (isAll) return column;
    if (!isFlat(column)) return takeVector(column, rows);
    runs ??= runsOf(rows);
    return takeRuns(column, runs, count);
  };
}

function writeLoop({ steps, outputs }: OutputLoop, { code, emitter, forEachRow }: KernelWriter): Results {
  const isFixed = steps.every(({ kind }) => kind !== 'generate');
  const sinks = outputs.map(({ type }, i) => Sink.of(code, `output${i}`, type, { isFixed }));
  const wholes: (Code | undefined)[] = [];
  const written = keepsRows(steps) ? undefined : code.let('written', 0);
  const nullSources: (Code[] | undefined)[] = [];
  forEachRow((row, nth, loop) =>
    emitSteps(emitter, steps, loop, () => {
      const index = written ?? nth;
      for (const [i, { expression, type }] of outputs.entries()) {
        sinks[i].reserve(plus(index, 1));
        const value = emitter.value(expression, { sink: sinks[i], index });
        wholes[i] = wholeVector(value, type);
        nullSources[i] = index === row && value instanceof ScalarCode ? vectorsBehind(value.isNull, row) : undefined;
        if (!wholes[i]) sinks[i].write(index, nullSources[i] ? value.with({ isNull: FALSE }) : value);
      }
      if (written) code.add(written);
    }),
  );
  const handedOn: Results['handedOn'] = [];
  const results = constant('handedOn', handedOn);
  for (const [i, whole] of wholes.entries()) if (whole) code.do(js`${results}[${i}] = ${whole}`);
  const validities: Results['validities'] = [];
  const bitmaps = constant('validities', validities);
  for (const [i, vectors] of nullSources.entries())
    if (vectors?.length) code.do(js`${bitmaps}[${i}] = ${jointValidity}([${vectors}])`);
  code.return(written ?? PARAMETERS.count);
  return { builders: sinks.map((sink, i) => (wholes[i] ? undefined : sink.builder)), handedOn, validities };
}

/** Code for the whole output vector, if every row's value already lies in the input's buffers. */
function wholeVector(value: ValueCode, type: DataType): Code | undefined {
  const lists = value instanceof MapCode ? [value.keys, value.values] : value instanceof ListCode ? [value] : [];
  const parts = lists.flatMap(({ facts }) => facts.shared ?? []);
  if (lists.length === 0 || parts.length < lists.length) return undefined;
  const [{ frame }] = parts;
  if (parts.some((part) => part.frame !== frame || part.isNull !== value.isNull)) return undefined;
  return js`${reframed}(${frame}, ${constant('type', type)}, [${parts.map(({ elements }) => elements)}])`;
}
