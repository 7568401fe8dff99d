import type { Batch, Vector } from '../../columnar/vector.ts';
import { numberingOf } from '../../runtime/text-numbering.ts';
import type { Layout } from '../values/layout.ts';
import { hasComeBack } from './recurring.ts';

/** The position of a kernel's column, and then of a child at each level. */
export type Path = readonly number[];

/** The vectors of strings that a kernel's code could compare by number. Only those are ever numbered. */
export class NumberedTexts {
  readonly #wanted = new Map<string, Path>();

  want(path: Path): void {
    this.#wanted.set(String(path), path);
  }

  wanted(): Path[] {
    return [...this.#wanted.values()];
  }

  /** Those of them that have a numbering in this batch. */
  presentIn(columns: readonly Vector[], batch: Batch): Path[] {
    return this.wanted().filter(([column, ...children]) => {
      const vector = children.reduce<Vector | undefined>((parent, i) => parent?.children[i], columns[column]);
      return vector && !vector.dictionary && hasComeBack(columns[column], batch) && numberingOf(vector);
    });
  }
}

export function withNumbering(layouts: readonly Layout[], paths: readonly Path[]): readonly Layout[] {
  if (paths.length === 0) return layouts;
  return layouts.map((layout, position) => {
    const inner = paths.filter(([first]) => first === position).map((path) => path.slice(1));
    const isNumbered = layout.isNumbered || inner.some(({ length }) => length === 0);
    return { ...layout, isNumbered, children: withNumbering(layout.children, inner) };
  });
}
