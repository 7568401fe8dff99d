import type { Attribute } from '../../catalyst/expression.ts';
import { countingUp, takeVector } from '../../columnar/gather.ts';
import { isWide } from '../../columnar/storage.ts';
import type { Batch, Vector } from '../../columnar/vector.ts';
import { declaredLayout, fitsLayout, type Layout, layoutKey, uniformLayout } from '../values/layout.ts';
import { narrowed } from './narrowing.ts';

export interface NamedLayouts {
  readonly name: string;
  readonly layouts: readonly Layout[];
}

/** The few layouts of a kernel's columns that are known before any data is, and into which every batch can be put. */
export class StandardLayouts {
  readonly declared: NamedLayouts;
  /** From the quickest to the one that fits every batch. */
  readonly #plain: readonly NamedLayouts[];
  readonly #narrow: NamedLayouts | undefined;

  constructor(columns: readonly Attribute[]) {
    const uniform = (hasNulls: boolean): Layout[] => columns.map(({ type }) => uniformLayout(type, hasNulls));
    const declared = columns.map(({ type, nullable }) => declaredLayout(type, nullable));
    this.declared = { name: 'nulls where the schema has them', layouts: declared };
    this.#plain = [
      { name: 'no nulls', layouts: uniform(false) },
      {
        name: 'no nulls inside a value',
        layouts: uniform(false).map((layout, i) => ({ ...layout, hasNulls: columns[i].nullable })),
      },
      this.declared,
      { name: 'nulls anywhere', layouts: uniform(true) },
    ];
    const narrow = uniform(false).map((layout, i) => ({ ...layout, isNarrow: isWide(columns[i].type) }));
    this.#narrow = narrow.some(({ isNarrow }) => isNarrow)
      ? { name: 'no nulls, and wide integers that fit in 32 bits', layouts: narrow }
      : undefined;
  }

  all(): readonly NamedLayouts[] {
    return this.#narrow ? [this.#narrow, ...this.#plain] : this.#plain;
  }

  /** The quickest that the batch's columns can be put in, and the columns in it. */
  fit(given: readonly Vector[], batch: Batch): NamedLayouts & { readonly columns: readonly Vector[] } {
    const columns = given.map(withoutDictionaries);
    const at = this.#plain.findIndex(({ layouts }) => columns.every((column, i) => fitsLayout(column, layouts[i])));
    if (this.#narrow && at === 0) {
      const copies = columns.map((column) => narrowed(column, batch));
      if (columns.every((column, i) => !isWide(column.type) || copies[i] !== column))
        return { ...this.#narrow, columns: copies };
    }
    return { ...this.#plain[at], columns };
  }
}

function withoutDictionaries(vector: Vector): Vector {
  return layoutKey(vector).includes('d') ? takeVector(vector, countingUp(vector.length)) : vector;
}
