import type { Expression } from '../catalyst/expression.ts';
import type { SqlOptions } from '../catalyst/options.ts';
import type { DataType } from '../columnar/types.ts';
import type { Code } from './source/code.ts';
import type { FunctionBuilder } from './source/function-builder.ts';
import type { ScalarCode, StreamCode, ValueCode } from './values/value-code.ts';
import type { Destination } from './values/writers.ts';

/** What `emit` knows of its call. */
export interface EmitContext {
  readonly code: FunctionBuilder;
  readonly name: string;
  /** What to call the variable that holds the result. */
  readonly hint: string;
  readonly type: DataType;
  readonly args: readonly Expression[];
  readonly options: SqlOptions;
  /** When the running query began, in microseconds. */
  readonly now: () => bigint;
  /** Where the result will be written, if straight to an output. Give it only to the writer of the result itself. */
  readonly destination: Destination | undefined;
  /** Makes the result null where the condition holds. Unless the function is speculative, the rest is skipped. */
  readonly nullIf: (condition: Code) => void;
  /** Fails the row, or gives null in a `try_` function. `evaluate` must fail for the same values, and words the error. */
  readonly failIf: (condition: Code) => void;
  /** Fails under ANSI, and otherwise gives null. */
  readonly rejectIf: (condition: Code) => void;
  /** Calls `evaluate` on the same arguments, for a slow path taken by some rows. */
  readonly evaluate: () => ValueCode;
}

/** A bare fragment is a scalar of the call's type. Undefined, before writing anything, leaves the call to `evaluate`. */
export type Emitted = ValueCode | StreamCode | Code | undefined;
export type Emit = (args: readonly unknown[], context: EmitContext) => Emitted;

/** An argument whose code is written where, and each time, it is called. */
export interface LazyCode<Value = ValueCode> {
  (): Value;
  /** Whether it cannot fail and takes so little time that computing it without need beats a jump. */
  isCheap(): boolean;
}

/** How an aggregate keeps a group's state in the table's flat arrays. */
export interface Accumulator<State = unknown, Arguments = readonly unknown[]> {
  /** The starting values of its numbers. */
  readonly cells: readonly number[];
  /** Whether it has one JavaScript value for each group too, which starts undefined. */
  readonly hasObject?: boolean;
  /** `cells` and `object` can be read and assigned to. */
  update(args: Arguments, group: { code: FunctionBuilder; cells: readonly Code[]; object: Code }): void;
  /** Like `update` for one scalar that may be null, without the jump that testing it would take. */
  updateUnlessNull?(value: ScalarCode, group: { code: FunctionBuilder; cells: readonly Code[]; object: Code }): void;
  /** Frees what it holds for groups that have been handed over. */
  readonly clear?: () => void;
  /** Between batches, does now what `update` would soon have to call a slow path for. Gives the group's new object. */
  settle?(cells: Float64Array, at: number, object: unknown): unknown;
  /** Whether the result is a wide integer, and is the first cell wherever that is not -0, the others are 0 and there is no object. */
  readonly isResultInFirstCell?: boolean;
  /** The group's state as the reducer would have it. Its numbers start at `at`. */
  state(cells: Float64Array, at: number, object: unknown): State;
}
