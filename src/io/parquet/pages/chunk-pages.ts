// The pages of one leaf in one row group. A page is checked and decompressed only when its contents are asked for.
import type { Buffers } from '../buffers.ts';
import { checksumOf } from '../codecs/checksum.ts';
import type { Decompress } from '../codecs/decompress.ts';
import { type Chunk, Encoding, PAGE_HEADER, type PageHeader, PageType, Physical } from '../format.ts';
import type { Leaf } from '../schema.ts';
import { ThriftReader } from '../thrift.ts';
import { ByteCursor, endsTooSoon } from './byte-cursor.ts';
import { bitWidthOf, type EncodedLevels } from './levels.ts';
import { Runs } from './runs.ts';
import { SourceValues } from './source-values.ts';
import type { Values } from './values.ts';

/** Pages that follow one another in the file. */
export interface Stretch {
  readonly bytes: Uint8Array;
  readonly firstRow: number;
}

interface Packing {
  readonly decompress: Decompress | undefined;
  readonly buffers: Buffers;
  readonly hasNamedWriter: boolean;
}

export interface RawPage {
  /** Of its levels: a null counts too. */
  readonly count: number;
  readonly header: PageHeader;
  readonly bytes: Uint8Array;
}

/** A page's values are all of `source`, or else those at its `indices`. */
export interface PageValues {
  readonly source: SourceValues;
  readonly indices: Runs | undefined;
  /** Whether the source is a dictionary that vectors keep as one. */
  readonly isKept: boolean;
}

export interface OpenPage {
  readonly repetitions: EncodedLevels | undefined;
  readonly definitions: EncodedLevels | undefined;
  /** Takes the number of values that the levels call for. */
  values(count: number): PageValues;
}

/** A run lets a few bytes stand for any number of levels. */
export const MOST_LEVELS = 1 << 27;
/** A larger page must be borne out by its chunk's size in the footer. */
const TRUSTED_PAGE_BYTES = 1 << 24;
/** The two booleans as a plain page. */
const FALSE_AND_TRUE = Uint8Array.of(0b10);

export class ChunkPages {
  readonly leaf: Leaf;
  readonly #chunk: Chunk;
  readonly #stretches: readonly Stretch[];
  readonly #packing: Packing;
  #stretch = 0;
  #at = 0;
  #levelsLeft: number;
  #dictionaryPage: RawPage | undefined;
  #dictionary: SourceValues | undefined;
  /** The buffers of the dictionary, of the page that was opened last, and of those before it. */
  readonly #held = { dictionary: [] as Uint8Array[], page: [] as Uint8Array[], earlier: [] as Uint8Array[] };

  /** If the chunk has a dictionary, the first stretch starts with it. */
  constructor(leaf: Leaf, chunk: Chunk, stretches: readonly Stretch[], packing: Packing) {
    this.leaf = leaf;
    this.#chunk = chunk;
    this.#stretches = stretches;
    this.#packing = packing;
    this.#levelsLeft = chunk.metadata.valueCount;
  }

  /** The dictionary, once a page has used it, if it is one of texts that repeat enough to be kept as one. */
  get keptDictionary(): Values | undefined {
    return this.#keepsDictionary() ? this.#dictionary?.all() : undefined;
  }

  #keepsDictionary(): boolean {
    return this.leaf.isText && 2 * (this.#dictionary?.length ?? 0) <= this.#chunk.metadata.valueCount;
  }

  /** The values of the pages before the last opened one have been copied, or those of all. */
  release(which: 'earlier' | 'all'): void {
    const { dictionary, page, earlier } = this.#held;
    for (const taken of which === 'all' ? [earlier, page, dictionary] : [earlier])
      this.#packing.buffers.giveBack(taken);
  }

  /** Moves on to the stretch that has this row, if that is a later one, and then gives its first row. */
  jumpTo(row: number): number | undefined {
    const before = this.#stretch;
    while (this.#stretches[this.#stretch + 1]?.firstRow <= row) {
      // The dictionary may be all that the first stretch has.
      if (this.#stretch === 0 && this.#at === 0) this.next();
      this.#stretch++;
      this.#at = 0;
    }
    return this.#stretch > before ? this.#stretches[this.#stretch].firstRow : undefined;
  }

  /** The next page of data in this stretch. */
  next(): RawPage | undefined {
    const { bytes: all } = this.#stretches[this.#stretch];
    while (this.#at < all.length && this.#levelsLeft > 0) {
      const reader = new ThriftReader(all, this.#at);
      const header = reader.struct(PAGE_HEADER);
      const { type, size, data, dataV2, dictionary } = header;
      if (!(size >= 0 && size <= all.length - reader.at)) throw endsTooSoon();
      this.#at = reader.at + size;
      const details = type === PageType.DATA ? data : type === PageType.DATA_V2 ? dataV2 : dictionary;
      if (type === PageType.INDEX) continue;
      if (!details || !(details.count >= 0 && details.count <= MOST_LEVELS))
        throw new Error('a page has an impossible header');
      const page = { count: details.count, header, bytes: all.subarray(reader.at, this.#at) };
      if (details === dictionary) {
        if (this.#dictionaryPage) throw new Error('it has two dictionaries');
        this.#dictionaryPage = page;
      } else if (page.count > 0) {
        this.#levelsLeft -= page.count;
        if (this.#levelsLeft < 0) throw new Error('its pages have more values than the footer says');
        return page;
      }
    }
    return undefined;
  }

  open(page: RawPage): OpenPage {
    const { count, header, bytes } = page;
    const { repetition, defined } = this.leaf;
    this.#held.earlier.push(...this.#held.page.splice(0));
    if (header.type === PageType.DATA_V2 && header.dataV2) {
      const { repetitionsSize, definitionsSize, isCompressed = true, encoding } = header.dataV2;
      // Files exist whose writer gave no name, and gave pages of this kind wrong checksums.
      const cursor = ByteCursor.over(this.#packing.hasNamedWriter ? verified(page) : bytes);
      const [repetitions, definitions] = [repetitionsSize, definitionsSize].map((size) => ({
        cursor: cursor.take(size),
        isInRuns: true,
      }));
      const rest = bytes.subarray(cursor.at);
      const values = (): ByteCursor =>
        ByteCursor.over(isCompressed ? this.#unpacked(rest, header.uncompressedSize - cursor.at) : rest);
      return {
        repetitions: repetition > 0 ? repetitions : undefined,
        definitions: defined > 0 ? definitions : undefined,
        values: (present) => this.#values(encoding, values, present),
      };
    }
    const { encoding, repetitionEncoding, definitionEncoding } = header.data as NonNullable<PageHeader['data']>;
    const cursor = ByteCursor.over(this.#unpacked(verified(page), header.uncompressedSize));
    const levels = (greatest: number, levelEncoding: number): EncodedLevels | undefined => {
      if (greatest === 0) return undefined;
      if (levelEncoding === Encoding.RLE) return { cursor: cursor.takePrefixed(), isInRuns: true };
      if (levelEncoding !== Encoding.BIT_PACKED) throw new Error('a page has levels of an unknown encoding');
      return { cursor: cursor.take(Math.ceil((count * bitWidthOf(greatest)) / 8)), isInRuns: false };
    };
    return {
      repetitions: levels(repetition, repetitionEncoding),
      definitions: levels(defined, definitionEncoding),
      values: (present) => this.#values(encoding, () => cursor, present),
    };
  }

  #values(encoding: number, contents: () => ByteCursor, count: number): PageValues {
    const { leaf } = this;
    const plain = (bytes: Uint8Array, length: number): SourceValues =>
      new SourceValues(leaf, Encoding.PLAIN, ByteCursor.over(bytes), length);
    // A page of nulls may have nothing after its levels.
    if (count === 0) return { source: plain(FALSE_AND_TRUE, 0), indices: undefined, isKept: false };
    const cursor = contents();
    if (encoding === Encoding.RLE_DICTIONARY || encoding === Encoding.PLAIN_DICTIONARY) {
      const page = this.#dictionaryPage;
      if (!page) throw new Error('its dictionary is missing');
      if (page.count > 8 * (this.#packing.decompress ? page.header.uncompressedSize : page.bytes.length) + 1)
        throw endsTooSoon();
      this.#dictionary ??= plain(
        this.#unpacked(verified(page), page.header.uncompressedSize, this.#held.dictionary),
        page.count,
      );
      return {
        source: this.#dictionary,
        indices: new Runs(cursor, cursor.byte(), count),
        isKept: this.#keepsDictionary(),
      };
    }
    if (encoding === Encoding.RLE && leaf.element.physical === Physical.BOOLEAN)
      return { source: plain(FALSE_AND_TRUE, 2), indices: new Runs(cursor.takePrefixed(), 1, count), isKept: false };
    return { source: new SourceValues(leaf, encoding, cursor, count), indices: undefined, isKept: false };
  }

  #unpacked(bytes: Uint8Array, size: number, taken = this.#held.page): Uint8Array {
    const { decompress, buffers } = this.#packing;
    if (!decompress) return bytes;
    if (size === 0) return bytes.subarray(0, 0);
    const isPlausible = size > 0 && size <= Math.max(TRUSTED_PAGE_BYTES, this.#chunk.metadata.uncompressedSize);
    let result: Uint8Array | undefined;
    try {
      result = isPlausible ? decompress(bytes, size, buffers.allocator(taken)) : undefined;
    } catch (cause) {
      throw new Error('a page does not decompress', { cause });
    }
    if (result?.length !== size) throw new Error('a page does not decompress to its size');
    return result;
  }
}

function verified({ header: { checksum }, bytes }: RawPage): Uint8Array {
  if (checksum !== undefined && checksum !== checksumOf(bytes)) throw new Error('a page does not match its checksum');
  return bytes;
}
