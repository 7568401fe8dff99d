// What a table offers the optimizer and the engine, and what they ask of it.
import type { Schema } from '../columnar/types.ts';
import type { Batch } from '../columnar/vector.ts';

/**
 * Every column in it is a position in the source's schema, so a source that passes it on to another must translate them all.
 * Only `columns` is binding. The rest says what a source may leave out, and the stage above filters all the same.
 */
export interface ScanRequest {
  /** Each batch has just these columns, in this order. */
  readonly columns: readonly number[];
  /** What every wanted row satisfies. A source may drop any other row. Without these and `predicates`, it gives all, in order. */
  readonly bounds: readonly ColumnBound[];
  /** The same, for what is no simple bound. */
  readonly predicates?: readonly Predicate[];
  /** The columns of which only some struct fields are used. Their other fields may hold anything. */
  readonly fields?: ReadonlyMap<number, UsedFields>;
}

/** The positions of a struct's fields that are used, each whole (null) or in part. It sees through arrays. */
export type UsedFields = ReadonlyMap<number, UsedFields | null>;

/** As the interpreter holds a value of the column's type, though it may lie outside that type's range. */
export type Constant = number | bigint | string;

export interface ColumnBound {
  readonly column: number;
  readonly operator: '=' | '<' | '<=' | '>' | '>=';
  readonly value: Constant;
}

/** A null passes only 'is null'. */
export type ColumnTest =
  | ColumnBound
  | { readonly column: number; readonly operator: 'in'; readonly values: readonly Constant[] }
  | { readonly column: number; readonly operator: 'starts with'; readonly value: string }
  | { readonly column: number; readonly operator: 'is null' | 'is not null' }
  /** For a join's integer keys: a value passes if bit `value - least` is set. Bit i is `bits[i >> 5] >>> (i & 31)`. */
  | { readonly column: number; readonly operator: 'in bitmap'; readonly least: number; readonly bits: Int32Array };

export type Predicate = ColumnTest | { readonly operator: 'and' | 'or'; readonly parts: readonly Predicate[] };

/** Estimates, never grounds for an answer. `min` and `max` are given for integers, dates and unscaled decimals. */
export interface Statistics {
  readonly rows: number;
  readonly columns: (i: number) => { min?: number; max?: number; distinct?: number; nulls?: number };
}

export interface Source {
  /** For `explain`. */
  readonly description: string;
  readonly schema: Schema;
  /** Whether each scan gives the same vectors, so that what is derived from them is worth keeping. */
  readonly isInMemory?: boolean;
  readonly statistics?: () => Statistics;
  /** Of a table that can change: what it holds after the statements so far. */
  readonly snapshot?: () => Source;
  scan(request: ScanRequest): Iterable<Batch> | AsyncIterable<Batch>;
}
