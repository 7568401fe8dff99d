import type { Attribute } from '../../catalyst/expression.ts';
import { referencesOf } from '../../catalyst/traversal.ts';
import type { Batch, Vector } from '../../columnar/vector.ts';
import { fingerprintOf } from '../source/fingerprint.ts';
import type { FunctionBuilder } from '../source/function-builder.ts';
import { type KernelFunction, load, loadPrecompiled } from '../source/loader.ts';
import { printFunction, type Source } from '../source/printer.ts';
import { type Layout, layoutKey, layoutOf } from '../values/layout.ts';
import { type KernelPlan, writeKernel } from './kernel-writer.ts';
import { narrowed } from './narrowing.ts';
import { NumberedTexts, withNumbering } from './numbered-texts.ts';
import type { StageSetup } from './setup.ts';
import { type Fit, StandardLayouts } from './standard-layouts.ts';

/** Past this many, a kernel uses its standard variants, so that batches of ever new layouts cannot keep it compiling. */
const MOST_VARIANTS = 10;

/** The rows of a batch that are still wanted: the first `count` in a row list, or all of them if `isAll`. */
export interface Selection {
  readonly count: number;
  readonly isAll: boolean;
}

export interface Variant<State> {
  readonly state: State;
  run(count?: number): number;
}

/** `map` makes another kind of array once it is optimised, and V8 would discard each kernel that then met one. */
function ofOneKind<T>(items: readonly T[]): T[] {
  const copy: T[] = [];
  for (const item of items) copy.push(item);
  return copy;
}

/** One generated loop over a batch, in a variant for each way that the batch's columns lie. */
export class Kernel<State> {
  readonly #setup: StageSetup;
  readonly #plan: KernelPlan<State>;
  /** The positions of the stage's columns that it reads, in the order of first use. */
  readonly #positions: readonly number[];
  readonly #columns: readonly Attribute[];
  readonly #variants = new Map<string, { loaded: KernelFunction; constants: readonly unknown[]; state: State }>();
  readonly #texts = new NumberedTexts();
  #standard: StandardLayouts | undefined;

  constructor(setup: StageSetup, plan: KernelPlan<State>) {
    this.#setup = setup;
    this.#plan = plan;
    this.#positions = [
      ...new Set(plan.expressions.flatMap(referencesOf).flatMap(({ id }) => setup.positions.get(id) ?? [])),
    ];
    this.#columns = this.#positions.map((i) => setup.input[i]);
  }

  /** `inputs` stand in for the batch's columns. */
  variantFor(batch: Batch, selection: Selection, inputs = batch.columns): Variant<State> {
    const { precompiled, longBatch } = this.#setup;
    const { isAll } = selection;
    const given = this.#positions.map((i) => inputs[i]);
    const isLong = batch.numRows >= longBatch;
    const isUnrolled = isLong || Boolean(precompiled);
    const keyOf = ({ name }: Fit): string => `${isAll} ${isUnrolled} ${name}`;
    let fit = precompiled ? undefined : this.#exactFit(given, isLong ? batch : undefined);
    if (!fit || (this.#variants.size >= MOST_VARIANTS && !this.#variants.has(keyOf(fit))))
      fit = this.#standardLayouts().fit(given, isLong ? batch : undefined);
    const variant = this.#variants.get(keyOf(fit));
    if (!variant) {
      const { code, state } = this.#write(fit.layouts(), isAll);
      const source = this.#print(code, isUnrolled);
      const loaded = precompiled ? loadPrecompiled(precompiled[fingerprintOf(code)], source) : load(source);
      this.#variants.set(keyOf(fit), { loaded, constants: ofOneKind(source.constants), state });
      // Writing it has shown which strings it would like numbered, so there may be a better variant now.
      return this.variantFor(batch, selection, inputs);
    }
    const columns = ofOneKind(fit.columns);
    return {
      state: variant.state,
      run: (count = selection.count) => variant.loaded(columns, count, variant.constants),
    };
  }

  /** The variant for batches that have nulls wherever the schema allows them, and the columns it calls column0, … */
  describe(isAll: boolean): { source: Source; columns: readonly Attribute[] } {
    const { code } = this.#write(StandardLayouts.declaredFor(this.#columns), isAll);
    return { source: this.#print(code, false), columns: this.#columns };
  }

  /** All the variants that it can ask `precompiled` for. */
  aheadOfTime(
    isAll: boolean,
  ): { fingerprint: string; source: Source; purpose: string; columns: readonly Attribute[] }[] {
    return this.#standardLayouts().all.map(({ name, layouts }) => {
      const { code } = this.#write(layouts, isAll);
      const purpose = `For ${isAll ? 'all' : 'selected'} rows, with ${name}.`;
      return { fingerprint: fingerprintOf(code), source: this.#print(code, true), purpose, columns: this.#columns };
    });
  }

  /** With `long`, the batch, it uses narrow copies and numberings where the columns have them. */
  #exactFit(given: readonly Vector[], long: Batch | undefined): Fit {
    const columns = long ? given.map((column) => narrowed(column, long)) : given;
    const numbered = long ? this.#texts.presentIn(given, long) : [];
    return {
      name: `${columns.map(layoutKey)} ${numbered.join(' ')}`,
      columns,
      layouts: () => withNumbering(columns.map(layoutOf), numbered),
    };
  }

  #standardLayouts(): StandardLayouts {
    if (this.#standard) return this.#standard;
    const texts = new NumberedTexts();
    this.#write(StandardLayouts.declaredFor(this.#columns), true, texts);
    this.#standard = new StandardLayouts(this.#columns, texts);
    return this.#standard;
  }

  #write(layouts: readonly Layout[], isAll: boolean, texts = this.#texts): { code: FunctionBuilder; state: State } {
    return writeKernel(this.#plan, this.#setup, { columns: this.#columns, layouts, isAll, texts });
  }

  #print(code: FunctionBuilder, isUnrolled: boolean): Source {
    return printFunction(this.#plan.name, code, { functionSize: this.#setup.splitting.functionSize, isUnrolled });
  }
}
