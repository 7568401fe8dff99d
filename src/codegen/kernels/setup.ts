import type { Attribute } from '../../catalyst/expression.ts';
import type { BoxedCalls } from '../boxed-calls.ts';
import type { Precompiled } from '../source/loader.ts';

export interface Splitting {
  /** How many outputs one loop computes at most, unless they share work. */
  readonly outputsPerLoop: number;
  /** A function of more characters than this is cut into parts. */
  readonly functionSize: number;
}

export interface CodegenOptions {
  readonly splitting: Splitting;
  readonly precompiled?: Precompiled;
  /** The rows from which a batch is worth unrolled loops, narrow copies and numbered strings. The fuzzer lowers it. */
  readonly longBatch?: number;
}

/** What the kernels of one stage have in common. */
export interface StageSetup extends CodegenOptions {
  readonly longBatch: number;
  readonly input: readonly Attribute[];
  /** The position in `input` of each attribute's id. */
  readonly positions: ReadonlyMap<number, number>;
  /** The ids of the attributes that an earlier filter has left no nulls in. */
  readonly present: ReadonlySet<number>;
  /** The ids of the attributes whose vectors hold one value for all the rows. */
  readonly singleValues?: ReadonlySet<number>;
  readonly boxedCalls: BoxedCalls;
}
