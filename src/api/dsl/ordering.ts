import type { SortOrder } from '../../catalyst/syntax.ts';
import type { Termed } from './types/inputs.ts';

/** A column with a direction, for `orderBy`. */
export class Ordering<Term = unknown> implements Termed<Term> {
  /** For the type checker only. */
  declare readonly term: Term;
  /** @internal */
  readonly order: SortOrder;

  /** @internal */
  constructor(order: SortOrder) {
    this.order = order;
  }
}
