import { bytesOf, NO_BYTES } from '../../../columnar/bytes.ts';
import { type ChunkPages, MOST_LEVELS, type PageValues } from './chunk-pages.ts';
import { Collector } from './collector.ts';
import { countAtLeast, decodeLevels, passRows } from './levels.ts';
import { type Column, newBytes } from './values.ts';

/** The levels of one page, from `start` to `end`. A kind that the leaf lacks is all zeros. */
export interface LevelRange {
  readonly repetitions: DataView;
  readonly definitions: DataView;
  readonly start: number;
  readonly end: number;
}

/** What one leaf has of some rows. */
export interface LeafRows {
  readonly levels: readonly LevelRange[];
  readonly levelCount: number;
  readonly valueCount: number;
  column(length: number, present: Int32Array | null): Column;
}

/** Reads a leaf inside structs and lists, where a row may have many levels and span pages. It goes forward only. */
export class NestedReader {
  readonly #pages: ChunkPages;
  readonly #numRows: number;
  #repetitions: DataView = NO_BYTES;
  #definitions: DataView = NO_BYTES;
  #values: PageValues | undefined;
  #openValues: (() => PageValues) | undefined;
  #isFull = true;
  /** The page's number of levels, and the next of its levels and of its values. */
  #count = 0;
  #level = 0;
  #value = 0;
  #row = 0;
  #lastLength = 0;

  constructor(pages: ChunkPages, numRows: number) {
    this.#pages = pages;
    this.#numRows = numRows;
  }

  read(first: number, count: number): LeafRows {
    this.#pages.release('earlier');
    const jumped = this.#pages.jumpTo(first);
    if (jumped !== undefined) [this.#row, this.#level] = [jumped, this.#count];
    if (first > this.#row) this.#pass(first - this.#row, () => undefined);
    const collector = new Collector(Math.max(count, this.#lastLength + (this.#lastLength >> 4)));
    const levels: LevelRange[] = [];
    let levelCount = 0;
    this.#pass(count, (start, end, present) => {
      levelCount += end - start;
      if (levelCount > MOST_LEVELS) throw new Error(`it has over ${MOST_LEVELS} values in ${count} row(s)`);
      levels.push({ repetitions: this.#repetitions, definitions: this.#definitions, start, end });
      this.#values ??= this.#openValues?.();
      collector.addRange(this.#values as PageValues, this.#value, this.#value + present);
    });
    if (this.#row === this.#numRows && this.#level < this.#count) throw new Error('its pages have too many rows');
    this.#lastLength = levelCount;
    const { leaf, keptDictionary } = this.#pages;
    return {
      levels,
      levelCount,
      valueCount: collector.count,
      column: (length, present) => collector.finish(length, present, leaf.isText, keptDictionary),
    };
  }

  /** Moves on by so many rows, and tells of each page's share of their levels. */
  #pass(count: number, visit: (start: number, end: number, present: number) => void): void {
    const { repetition, defined } = this.#pages.leaf;
    let left = count;
    // Only the next page can tell whether a list has ended.
    while (this.#level < this.#count || ((left > 0 || repetition > 0) && this.#nextPage())) {
      const start = this.#level;
      const flat = Math.min(left, this.#count - start);
      const [end, rows] = repetition > 0 ? passRows(this.#repetitions, start, this.#count, left) : [start + flat, flat];
      if (end === start) break;
      if (left === count && this.#repetitions.getUint8(start) > 0) throw new Error('a row starts within a list');
      const present = this.#isFull ? end - start : countAtLeast(this.#definitions, start, end, defined);
      visit(start, end, present);
      [this.#level, this.#value, left] = [end, this.#value + present, left - rows];
    }
    if (left > 0) throw new Error('its pages lack some of its rows');
    this.#row += count;
  }

  #nextPage(): boolean {
    const page = this.#pages.next();
    if (!page) return false;
    const { count } = page;
    const { repetition, defined } = this.#pages.leaf;
    const { repetitions, definitions, values } = this.#pages.open(page);
    this.#repetitions = repetitions ? decodeLevels(repetitions, count, repetition) : zeros(count);
    this.#definitions = definitions ? decodeLevels(definitions, count, defined) : this.#repetitions;
    const present = countAtLeast(this.#definitions, 0, count, defined);
    this.#isFull = present === count;
    this.#openValues = () => values(present);
    this.#values = undefined;
    [this.#count, this.#level, this.#value] = [count, 0, 0];
    return true;
  }
}

function zeros(count: number): DataView {
  const view = newBytes(count);
  bytesOf(view, 0, count).fill(0);
  return view;
}
