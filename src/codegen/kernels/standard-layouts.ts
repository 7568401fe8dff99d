import type { Attribute } from '../../catalyst/expression.ts';
import { countingUp, takeVector } from '../../columnar/gather.ts';
import { isWide } from '../../columnar/storage.ts';
import type { Batch, Vector } from '../../columnar/vector.ts';
import { declaredLayout, fitsLayout, type Layout, layoutKey, uniformLayout } from '../values/layout.ts';
import { narrowed } from './narrowing.ts';
import { type NumberedTexts, withNumbering } from './numbered-texts.ts';

/** A batch's columns as a kernel will read them. The name tells the layouts apart. */
export interface Fit {
  readonly name: string;
  readonly columns: readonly Vector[];
  layouts(): readonly Layout[];
}

interface Standard {
  readonly name: string;
  readonly layouts: readonly Layout[];
}

/** With up to this many columns that may be null, each one's nulls alone get a layout. */
const MOST_SINGLED_OUT = 3;

/** The few layouts of a kernel's columns that are known before any data is, and into which every batch can be put. */
export class StandardLayouts {
  readonly all: readonly Standard[];
  /** From the quickest to the one that fits every batch. */
  readonly #plain: readonly Standard[];
  /** The first of those again, for columns that have narrow copies and numberings. */
  readonly #indexed: readonly Standard[];
  readonly #texts: NumberedTexts;

  static declaredFor(columns: readonly Attribute[]): Layout[] {
    return columns.map(({ type, nullable }) => declaredLayout(type, nullable));
  }

  constructor(columns: readonly Attribute[], texts: NumberedTexts) {
    const withNullsIn = (name: string, nullable: readonly Attribute[]): Standard => ({
      name,
      layouts: columns.map((each) => ({ ...uniformLayout(each.type, false), hasNulls: nullable.includes(each) })),
    });
    const nullable = columns.filter((column) => column.nullable);
    const singledOut = nullable.length > 1 && nullable.length <= MOST_SINGLED_OUT ? nullable : [];
    const flat = [
      withNullsIn('no nulls', []),
      ...singledOut.map((each) => withNullsIn(`nulls only in column${columns.indexOf(each)}`, [each])),
      withNullsIn('no nulls inside a value', nullable),
    ];
    this.#plain = [
      ...flat,
      { name: 'nulls where the schema has them', layouts: StandardLayouts.declaredFor(columns) },
      { name: 'nulls anywhere', layouts: columns.map(({ type }) => uniformLayout(type, true)) },
    ];
    const indexed = ({ name, layouts }: Standard): Standard => ({
      name: `${name}, in columns that were seen before`,
      layouts: withNumbering(layouts, texts.wanted()).map((each, i) => ({
        ...each,
        isNarrow: isWide(columns[i].type),
      })),
    });
    this.#indexed = texts.wanted().length > 0 || columns.some(({ type }) => isWide(type)) ? flat.map(indexed) : [];
    this.#texts = texts;
    this.all = [...this.#indexed, ...this.#plain];
  }

  /** The quickest that the columns can be put in. `long` is their batch, if it is long enough for copies and numberings. */
  fit(given: readonly Vector[], long: Batch | undefined): Fit {
    const columns = given.map(spelledOut);
    const at = this.#plain.findIndex(({ layouts }) => columns.every((column, i) => fitsLayout(column, layouts[i])));
    const copies = long && this.#indexed[at] && this.#indexedCopies(columns, long);
    const { name, layouts } = copies ? this.#indexed[at] : this.#plain[at];
    return { name, columns: copies || columns, layouts: () => layouts };
  }

  #indexedCopies(columns: readonly Vector[], batch: Batch): Vector[] | undefined {
    const copies = columns.map((column) => narrowed(column, batch));
    const areNumbered = this.#texts.presentIn(columns, batch).length === this.#texts.wanted().length;
    return areNumbered && columns.every((column, i) => !isWide(column.type) || copies[i] !== column)
      ? copies
      : undefined;
  }
}

/** Without dictionaries and narrow integers, at any depth. */
function spelledOut(vector: Vector): Vector {
  return /[dw]/.test(layoutKey(vector)) ? takeVector(vector, countingUp(vector.length)) : vector;
}
