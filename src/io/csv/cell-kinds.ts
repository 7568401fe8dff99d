// What the first cells of a file look like. It is rougher than inference, and serves to tell names from data.

export type CellKind = 'blank' | 'number' | 'date' | 'boolean' | 'text';

export interface SampleRow {
  readonly cells: readonly string[];
  readonly line: number;
  readonly startsWithQuote: boolean;
}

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

export const wordCount = (cell: string): number => cell.trim().split(/[\s,;|]+/).length;

/** `#12` and `#N/A` are values. `#note` is a remark only if it is `alone` in a table of several columns. */
export const isRemark = (firstCell: string, isAlone: boolean): boolean =>
  /^(?:#+|\/\/)(?:\s|$)/.test(firstCell) || (isAlone && /^#(?![\dA-Z/]+[!?]?$|[\da-f]+$)/.test(firstCell));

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

export const typedBelow = (rows: readonly SampleRow[], count: number): Map<number, CellKind> =>
  typedColumns(rows.slice(count).map(({ cells }) => cells));

/** Whether the first row has a name above a column of numbers, dates or booleans. */
export function standsOut(table: readonly SampleRow[]): boolean {
  return [...typedBelow(table, 1).keys()].some((column) => {
    const cell = table[0].cells[column];
    return kindOf(cell) === 'text' || isYear(cell);
  });
}

export function isPadded(cells: readonly string[]): boolean {
  const filled = cells.filter(Boolean);
  return (
    filled.length > 1 &&
    (filled.slice(1).every((cell) => cell.startsWith(' ')) || filled.slice(0, -1).every((cell) => cell.endsWith(' ')))
  );
}
