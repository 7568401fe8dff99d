// The pages of one leaf in one row group. A page is checked and decompressed only when its contents are asked for.
import { checksumOf } from '../codecs/checksum.ts';
import type { Decompress } from '../codecs/decompress.ts';
import { type Chunk, Encoding, PAGE_HEADER, type PageHeader, PageType, Physical } from '../format.ts';
import type { Leaf } from '../schema.ts';
import { ThriftReader } from '../thrift.ts';
import { ByteCursor, endsTooSoon } from './byte-cursor.ts';
import { decodeStored } from './encodings.ts';
import { bitWidthOf, type EncodedLevels } from './levels.ts';
import { Runs } from './runs.ts';
import { numbers, type Values } from './values.ts';

/** Pages that follow one another in the file. */
export interface Stretch {
  readonly bytes: Uint8Array;
  readonly firstRow: number;
}

interface Packing {
  readonly decompress: Decompress | undefined;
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
  readonly source: Values;
  readonly indices: Runs | undefined;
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
const BOOLEANS = numbers(Int32Array.of(0, 1), 1);

export class ChunkPages {
  readonly leaf: Leaf;
  readonly #chunk: Chunk;
  readonly #stretches: readonly Stretch[];
  readonly #packing: Packing;
  #stretch = 0;
  #at = 0;
  #levelsLeft: number;
  #dictionaryPage: RawPage | undefined;
  #dictionary: Values | undefined;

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
    const dictionary = this.#dictionary;
    return dictionary?.width === 0 && 2 * dictionary.length <= this.#chunk.metadata.valueCount ? dictionary : undefined;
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
    // A page of nulls may have nothing after its levels.
    if (count === 0) return { source: BOOLEANS, indices: undefined };
    const cursor = contents();
    const { leaf } = this;
    if (encoding === Encoding.RLE_DICTIONARY || encoding === Encoding.PLAIN_DICTIONARY) {
      this.#dictionary ??= this.#readDictionary();
      return { source: this.#dictionary, indices: new Runs(cursor, cursor.byte(), count) };
    }
    if (encoding === Encoding.RLE && leaf.element.physical === Physical.BOOLEAN)
      return { source: BOOLEANS, indices: new Runs(cursor.takePrefixed(), 1, count) };
    return { source: leaf.convert(decodeStored(encoding, cursor, count, leaf)), indices: undefined };
  }

  #readDictionary(): Values {
    const page = this.#dictionaryPage;
    if (!page) throw new Error('its dictionary is missing');
    const cursor = ByteCursor.over(this.#unpacked(verified(page), page.header.uncompressedSize));
    return this.leaf.convert(decodeStored(Encoding.PLAIN, cursor, page.count, this.leaf));
  }

  #unpacked(bytes: Uint8Array, size: number): Uint8Array {
    const { decompress } = this.#packing;
    if (!decompress) return bytes;
    if (size === 0) return bytes.subarray(0, 0);
    const isPlausible = size > 0 && size <= Math.max(TRUSTED_PAGE_BYTES, this.#chunk.metadata.uncompressedSize);
    let result: Uint8Array | undefined;
    try {
      result = isPlausible ? decompress(bytes, size) : undefined;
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
