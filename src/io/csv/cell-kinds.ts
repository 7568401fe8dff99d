// What the first cells of a file look like. It is rougher than inference, and serves to tell names from data.

type CellKind = 'blank' | 'number' | 'date' | 'boolean' | 'text';

const KINDS: readonly (readonly [CellKind, RegExp])[] = [
  ['blank', /^(?:|-|n\/?a|#N\/A|nan|null|none|\\N)$/i],
  ['date', /^\d{1,4}([-/.])(?:\d\d?|[a-z]{3})\1\d{1,4}(?:[T ]\d.*)?$/i],
  ['number', /^[-+−]?[$€£]?[.,]?\d[\d.,\xa0\u202f]*(?:e[-+]?\d+|%)?$/i],
  ['boolean', /^(?:true|false)$/i],
];

export const kindOf = (cell = ''): CellKind => KINDS.find(([, form]) => form.test(cell.trim()))?.[0] ?? 'text';

/** Years are the numbers that do name columns. */
export const isYear = (cell = ''): boolean => /^(19|20)\d\d$/.test(cell.trim());

export const isValue = (cell = ''): boolean => kindOf(cell) !== 'blank' && kindOf(cell) !== 'text';

export const filledCount = (cells: readonly string[]): number => cells.filter((cell) => cell.trim() !== '').length;

/** The columns whose values are all of one kind other than text, by position. */
export function typedColumns(rows: readonly (readonly string[])[]): Map<number, CellKind> {
  const kinds = new Map<number, CellKind>();
  for (const cells of rows) {
    for (const [column, cell] of cells.entries()) {
      const known = kinds.get(column);
      const kind = known === 'text' ? known : kindOf(cell);
      if (kind !== 'blank') kinds.set(column, (known ?? kind) === kind ? kind : 'text');
    }
  }
  return new Map([...kinds].filter(([, kind]) => kind !== 'text'));
}
