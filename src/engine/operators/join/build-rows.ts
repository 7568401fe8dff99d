import type { Attribute } from '../../../catalyst/expression.ts';
import { VectorBuilder } from '../../../columnar/builder.ts';
import { appendRows } from '../../../columnar/gather.ts';
import { FIXED_WIDTH, storageOf } from '../../../columnar/storage.ts';
import { type Batch, type Vector, vectorOf } from '../../../columnar/vector.ts';
import { newIndices, picked } from '../../../columnar/views.ts';
import type { Sink } from '../../operator.ts';

/** A column's rows so far: first those that are still views of one table, and then those that were copied. */
interface Column {
  readonly builder: VectorBuilder;
  readonly mayBeView: boolean;
  views: Vector[];
  copied: number;
}

/** Collects the built side of a join as one batch. Strings and nested values stay views while they all come from one table. */
export class BuildRows implements Sink {
  readonly #columns: readonly Column[];
  #numRows = 0;

  constructor(columns: readonly Attribute[]) {
    this.#columns = columns.map(({ type }) => ({
      builder: new VectorBuilder(type),
      mayBeView: !(storageOf(type) in FIXED_WIDTH),
      views: [],
      copied: 0,
    }));
  }

  add({ numRows, columns, selected }: Batch): void {
    this.#numRows += selected?.length ?? numRows;
    const indices = new Map<unknown, Int32Array>();
    for (const [i, column] of this.#columns.entries()) {
      const { type, dictionary, values, validity } = columns[i];
      const [first = columns[i]] = column.views;
      if (column.mayBeView && column.copied === 0 && dictionary && dictionary === first.dictionary && !validity) {
        if (selected && !indices.has(values)) indices.set(values, picked(values as Int32Array, selected));
        const length = selected?.length ?? numRows;
        column.views.push(vectorOf({ type, length, dictionary, values: indices.get(values) ?? values }));
        continue;
      }
      for (const view of column.views.splice(0)) column.copied = appendRows(column.builder, column.copied, view);
      column.copied = appendRows(column.builder, column.copied, columns[i], selected);
    }
  }

  finish(): Batch {
    const numRows = this.#numRows;
    const made: { views: readonly Vector[]; values: Int32Array }[] = [];
    // Columns of one table go on sharing their indices, by which later steps know them.
    const indicesOf = (views: readonly Vector[]): Int32Array => {
      const same = made.find((other) => views.every(({ values }, i) => values === other.views[i].values));
      if (same) return same.values;
      const values = newIndices(numRows);
      let at = 0;
      for (const view of views) {
        values.set(view.values.subarray(0, view.length), at);
        at += view.length;
      }
      made.push({ views, values });
      return values;
    };
    const columns = this.#columns.map(({ builder, views }) =>
      views.length > 0 ? vectorOf({ ...views[0], length: numRows, values: indicesOf(views) }) : builder.finish(numRows),
    );
    return { numRows, columns };
  }
}
