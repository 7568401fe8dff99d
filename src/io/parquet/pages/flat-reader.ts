import { maskOf } from './byte-cursor.ts';
import type { ChunkPages, PageValues, RawPage } from './chunk-pages.ts';
import { Collector } from './collector.ts';
import { decodePresence, newBits, orBits, type Presence, rankOf, setBits } from './levels.ts';
import type { Column } from './values.ts';

interface Contents {
  readonly presence: Presence | undefined;
  readonly values: PageValues;
}

/** Reads a column that is in no struct or list, so that a level is a row. It goes forward only. */
export class FlatReader {
  readonly #pages: ChunkPages;
  #page: RawPage | undefined;
  #contents: Contents | undefined;
  /** The rows of the present page. */
  #start = 0;
  #end = 0;

  constructor(pages: ChunkPages) {
    this.#pages = pages;
  }

  /** `count` rows from `first` on, or only those of them that `rows` lists. A page without any of them stays compressed. */
  read(first: number, count: number, rows: Int32Array | undefined): Column {
    this.#pages.release('earlier');
    const length = rows ? rows.length : count;
    const collector = new Collector(length);
    let validity: Int32Array | null = null;
    for (let slot = 0; slot < length; ) {
      const { presence, values } = this.#contentsAt(first + (rows ? rows[slot] : slot));
      const shift = first - this.#start;
      const end = rows ? countBelow(rows, this.#end - first) : Math.min(length, this.#end - first);
      if (presence && !validity) {
        validity = newBits(length);
        setBits(validity, 0, slot);
      }
      if (!presence && validity) setBits(validity, slot, end);
      if (rows) {
        const positions = collector.reserve(end - slot);
        const listed =
          presence && validity
            ? listPresent(rows, slot, end, shift, presence, validity, positions, collector.count)
            : listAll(rows, slot, end, shift, positions, collector.count);
        collector.addListed(values, listed);
      } else if (presence && validity) {
        copyBits(presence.bits, shift, validity, slot, end);
        collector.addRange(values, rankOf(presence, slot + shift), rankOf(presence, end + shift));
      } else collector.addRange(values, slot + shift, end + shift);
      slot = end;
    }
    const { leaf, keptDictionary } = this.#pages;
    return collector.finish(length, collector.count < length ? validity : null, leaf.isText, keptDictionary);
  }

  #contentsAt(row: number): Contents {
    if (row >= this.#end) {
      this.#contents = undefined;
      this.#end = this.#pages.jumpTo(row) ?? this.#end;
    }
    while (row >= this.#end) {
      this.#page = this.#pages.next();
      if (!this.#page) throw new Error('its pages lack some of its rows');
      this.#start = this.#end;
      this.#end += this.#page.count;
    }
    if (this.#contents) return this.#contents;
    const count = this.#end - this.#start;
    const { definitions, values } = this.#pages.open(this.#page as RawPage);
    const presence = definitions && decodePresence(definitions, count);
    this.#contents = { presence, values: values(presence ? rankOf(presence, count) : count) };
    return this.#contents;
  }
}

function countBelow(ascending: Int32Array, limit: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

function copyBits(source: Int32Array, shift: number, target: Int32Array, start: number, end: number): void {
  for (let at = start; at < end; at += 32) {
    const from = at + shift;
    orBits(target, at, ((source[from >> 5] >>> from) | ((source[(from >> 5) + 1] << 1) << ~from)) & maskOf(end - at));
  }
}

/** Writes where the page has the values of these rows, and gives where that list ends. */
function listAll(
  rows: Int32Array,
  start: number,
  end: number,
  shift: number,
  positions: Int32Array,
  at: number,
): number {
  for (let i = start; i < end; i++) positions[at + i - start] = rows[i] + shift;
  return at + end - start;
}

/** The same where some are null. It also marks those that are not. */
function listPresent(
  rows: Int32Array,
  start: number,
  end: number,
  shift: number,
  presence: Presence,
  validity: Int32Array,
  positions: Int32Array,
  at: number,
): number {
  const { bits } = presence;
  let next = at;
  for (let i = start; i < end; i++) {
    const row = rows[i] + shift;
    const bit = (bits[row >> 5] >>> row) & 1;
    validity[i >> 5] |= bit << i;
    positions[next] = rankOf(presence, row);
    next += bit;
  }
  return next;
}
