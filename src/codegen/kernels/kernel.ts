import { type Attribute, type Expression, traitsOf } from '../../catalyst/expression.ts';
import { referencesOf, walk } from '../../catalyst/traversal.ts';
import type { Batch, Vector } from '../../columnar/vector.ts';
import { newInts } from '../../runtime/vectors.ts';
import type { BoxedCalls } from '../boxed-calls.ts';
import { ExpressionEmitter } from '../expression-emitter.ts';
import { type Code, choose, type HelperFunction, js } from '../source/code.ts';
import { fingerprintOf } from '../source/fingerprint.ts';
import { FunctionBuilder, type Loop } from '../source/function-builder.ts';
import { type KernelFunction, load } from '../source/loader.ts';
import { PARAMETERS } from '../source/parameters.ts';
import { printFunction, type Source } from '../source/printer.ts';
import { InputSlots } from '../values/input-slots.ts';
import { type Layout, layoutKey, layoutOf, withoutNulls } from '../values/layout.ts';
import { readAt } from '../values/read.ts';
import { narrowed } from './narrowing.ts';
import { StandardLayouts } from './standard-layouts.ts';

/** Past this many, a kernel uses its standard variants, so that batches of ever new layouts cannot keep it compiling. */
const MOST_VARIANTS = 10;

export interface Splitting {
  /** How many outputs one loop computes at most, unless they share work. */
  readonly outputsPerLoop: number;
  /** A function of more characters than this is cut into parts. */
  readonly functionSize: number;
}

/** Functions that were generated ahead of time, by fingerprint. Each is made from its helpers. */
export type Precompiled = Readonly<Record<string, (...helpers: HelperFunction[]) => unknown>>;

/** What the kernels of one stage have in common. */
export interface StageSetup {
  readonly input: readonly Attribute[];
  /** The position in `input` of each attribute's id. */
  readonly positions: ReadonlyMap<number, number>;
  /** The ids of the attributes that an earlier filter has left no nulls in. */
  readonly present: ReadonlySet<number>;
  readonly boxedCalls: BoxedCalls;
  readonly splitting: Splitting;
  readonly liftsNumbers: boolean;
  readonly precompiled?: Precompiled;
}

/** The rows of a batch that are still wanted: the first `count` in `rows`, or all of them if `isAll`. */
export interface Selection {
  readonly rows: Int32Array;
  readonly count: number;
  readonly isAll: boolean;
}

export interface KernelWriter {
  readonly code: FunctionBuilder;
  readonly emitter: ExpressionEmitter;
  /** `row` is the place in the batch, and `nth` the place among the selected rows. */
  forEachRow(body: (row: Code, nth: Code, loop: Loop) => void): void;
  /** A whole number from 0 up for the row. If the kernel's one column has a dictionary, it is computed once an entry. */
  oncePerEntry(compute: () => Code): Code;
}

export interface KernelPlan<State> {
  readonly name: string;
  /** Everything it computes. */
  readonly expressions: readonly Expression[];
  /** Whether each row gives one result in its own place, so that an input's buffers can be handed on. */
  readonly keepsRows?: boolean;
  /** Writes the function, and returns what its caller needs to go with it. */
  write(writer: KernelWriter): State;
}

export interface Variant<State> {
  readonly state: State;
  run(selection: Selection): number;
}

/** One generated loop over a batch, in a variant for each way that the batch's nulls and dictionaries lie. */
export class Kernel<State> {
  readonly #setup: StageSetup;
  readonly #plan: KernelPlan<State>;
  /** The positions of the stage's columns that it reads, in the order of first use. */
  readonly #columns: readonly number[];
  readonly #variants = new Map<string, { loaded: KernelFunction; constants: readonly unknown[]; state: State }>();
  #standard: StandardLayouts | undefined;

  constructor(setup: StageSetup, plan: KernelPlan<State>) {
    this.#setup = setup;
    this.#plan = plan;
    this.#columns = [
      ...new Set(plan.expressions.flatMap(referencesOf).flatMap(({ id }) => setup.positions.get(id) ?? [])),
    ];
  }

  variantFor(batch: Batch, isAll: boolean): Variant<State> {
    const { precompiled } = this.#setup;
    const given = this.#columns.map((i) => batch.columns[i]);
    let columns: readonly Vector[] = precompiled ? given : given.map((column) => narrowed(column, batch));
    let key = `${isAll}${columns.map(layoutKey)}`;
    let layouts: readonly Layout[] | undefined;
    if (precompiled || (!this.#variants.has(key) && this.#variants.size >= MOST_VARIANTS)) {
      const standard = this.#standardLayouts().fit(given, batch);
      ({ columns, layouts } = standard);
      key = `${isAll} ${standard.name}`;
    }
    let variant = this.#variants.get(key);
    if (!variant) {
      const { code, state } = this.#generate(layouts ?? columns.map(layoutOf), isAll);
      const source = this.#print(code);
      const loaded = precompiled ? precompiled[fingerprintOf(code)](...source.helpers.values()) : load(source);
      variant = { loaded: loaded as KernelFunction, constants: source.constants, state };
      this.#variants.set(key, variant);
    }
    const { loaded, constants, state } = variant;
    return { state, run: ({ rows, count }) => loaded(columns, rows, count, constants) };
  }

  /** The variant for batches that have nulls wherever the schema allows them, and the columns it calls column0, … */
  describe(isAll: boolean): { source: Source; columns: Attribute[] } {
    const { code } = this.#generate(this.#standardLayouts().declared.layouts, isAll);
    return { source: this.#print(code), columns: this.#attributes() };
  }

  /** All the variants that it can ask `precompiled` for. */
  aheadOfTime(isAll: boolean): { fingerprint: string; source: Source; purpose: string; columns: Attribute[] }[] {
    const columns = this.#attributes();
    return this.#standardLayouts()
      .all()
      .map(({ name, layouts }) => {
        const { code } = this.#generate(layouts, isAll);
        const purpose = `For ${isAll ? 'all' : 'selected'} rows, with ${name}.`;
        return { fingerprint: fingerprintOf(code), source: this.#print(code), purpose, columns };
      });
  }

  #print(code: FunctionBuilder): Source {
    return printFunction(this.#plan.name, code, this.#setup.splitting.functionSize);
  }

  #attributes(): Attribute[] {
    return this.#columns.map((i) => this.#setup.input[i]);
  }

  #standardLayouts(): StandardLayouts {
    this.#standard ??= new StandardLayouts(this.#attributes());
    return this.#standard;
  }

  #generate(layouts: readonly Layout[], isAll: boolean): { code: FunctionBuilder; state: State } {
    const { input, present, boxedCalls, liftsNumbers } = this.#setup;
    const { expressions, keepsRows } = this.#plan;
    const code = new FunctionBuilder();
    const inputs = new Map(
      this.#columns.map((position, i) => {
        const { id, type } = input[position];
        const layout = present.has(id) ? withoutNulls(layouts[i]) : layouts[i];
        return [id, new InputSlots(code, `column${i}`, js`${PARAMETERS.columns}[${i}]`, type, layout)];
      }),
    );
    let currentRow = js`0`;
    const emitter = new ExpressionEmitter(code, {
      boxedCalls,
      liftsNumbers,
      repeated: repeatedCalls(expressions),
      load: ({ id }) => readAt(code, inputs.get(id) as InputSlots, currentRow, isAll && keepsRows),
    });
    const forEachRow: KernelWriter['forEachRow'] = (body) =>
      code.for(isAll ? 'row' : 'i', 0, PARAMETERS.count, (nth, loop) => {
        currentRow = isAll ? nth : code.const('row', js`${PARAMETERS.selection}[${nth}]`);
        body(currentRow, nth, loop);
      });
    const oncePerEntry: KernelWriter['oncePerEntry'] = (compute) => {
      const [column] = inputs.values();
      if (inputs.size !== 1 || !column.dictionary || !expressions.every((each) => traitsOf(each).deterministic))
        return compute();
      // An entry's result is kept plus one, so that 0 means none yet. Null has the first place.
      const results = code.once('results', js`${newInts}(${column.dictionary.code}.length + 1)`);
      const entry = code.const(
        'entry',
        choose(column.isNullAt(currentRow), 0, js`${column.buffer('values')}[${currentRow}] + 1`),
      );
      code.if(js`${results}[${entry}] === 0`, () => code.do(js`${results}[${entry}] = ${compute()} + 1`));
      return js`${results}[${entry}] - 1`;
    };
    const state = this.#plan.write({ code, emitter, forEachRow, oncePerEntry });
    return { code, state };
  }
}

function repeatedCalls(roots: readonly Expression[]): Set<Expression> {
  const seen = new Set<Expression>();
  const repeated = new Set<Expression>();
  for (const root of roots) {
    walk(root, (expression) => {
      const isNew = !seen.has(expression);
      (isNew ? seen : repeated).add(expression);
      return isNew;
    });
  }
  return repeated;
}
