// The command knows its query before it opens its files, and can start again until it has shown a row. So it first
// tries with less than whole inference: only the columns that the query names, typed by the first rows. The scan
// then goes on inferring, and the trial fails if a type changes.
import type { DataType, Field } from '../../columnar/types.ts';

/** A reading option that is no part of the API. */
export const TRIAL = Symbol('trial');

export interface TrialOption {
  readonly [TRIAL]?: Trial;
}

/** A query that uses such a column after all is refused, which fails the trial. */
export const NOT_INFERRED: DataType = {
  kind: 'unsupported',
  name: 'not inferred',
  error: { condition: 'INTERNAL_ERROR', reason: 'The type of this column was not inferred.' },
};

/** Of about a megabyte each. */
export const FIRST_STRETCHES = 2;

export class Trial {
  /** Undefined if every column is to be inferred. */
  readonly isNamed: ((column: string) => boolean) | undefined;
  state: 'open' | 'confirmed' | 'failed' = 'open';
  readonly #rests: (() => Promise<void>)[] = [];

  constructor(isNamed: Trial['isNamed']) {
    this.isNamed = isNamed;
  }

  /** Whether any table is on trial. */
  get isUsed(): boolean {
    return this.#rests.length > 0;
  }

  /** `inferRest` goes through what no scan of a table has seen, and calls `check`. */
  enter(inferRest: () => Promise<void>): void {
    this.#rests.push(inferRest);
  }

  check(isUnchanged: boolean): void {
    if (!isUnchanged) this.state = 'failed';
    if (this.state === 'failed') throw new Error('The first rows of a file did not show its types.');
  }

  /** Throws unless the types are those of whole inference. */
  async confirm(): Promise<void> {
    if (this.state === 'open') for (const inferRest of this.#rests) await inferRest();
    this.check(true);
    this.state = 'confirmed';
  }
}

/** The analyzer refuses such a column. Should a new kind of query get past that, it still must not read nulls. */
export function checkIsInferred(fields: readonly Field[]): void {
  if (fields.some(({ type }) => type === NOT_INFERRED)) throw new Error('A column was read that was not inferred.');
}
