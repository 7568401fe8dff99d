// One leaf of a row group as pages.
import { ScheeliteError } from '../../../catalyst/errors.ts';
import { quoted } from '../../../catalyst/suggest.ts';
import { bytesOf, isAscii } from '../../../columnar/bytes.ts';
import { encodeUtf8, validSequenceLength } from '../../../columnar/utf8.ts';
import { joinBytes } from '../../streams.ts';
import { checksumOf } from '../codecs/checksum.ts';
import type { Compressor } from '../codecs/compressors.ts';
import { type Chunk, Encoding, PAGE_HEADER, type PageHeader, PageType, Physical } from '../format.ts';
import { bitWidthOf } from '../pages/levels.ts';
import type { Values } from '../pages/values.ts';
import { encodeThrift } from '../thrift.ts';
import { dictionaryOf } from './dictionary.ts';
import { encodePlain, encodeRuns } from './encoders.ts';
import { layoutOf } from './schema.ts';
import type { ShreddedLeaf } from './shredding.ts';
import { rangeOf } from './statistics.ts';

/** A page ends at the first row that starts past either. */
const [PAGE_BYTES, PAGE_LEVELS] = [1 << 20, 1 << 16];
/** Indices then have at most 24 bits. */
const MOST_ENTRIES = 1 << 24;

/** `start` is where the chunk will lie in the file. */
export function encodeChunk(
  leaf: ShreddedLeaf,
  start: number,
  { codec, compress }: Compressor,
): { bytes: Uint8Array; chunk: Chunk } {
  const { values, definitions, repetitions, type, path } = leaf;
  const layout = layoutOf(type);
  const found = layout.physical === Physical.BOOLEAN ? undefined : dictionaryOf(values);
  const dictionary = found && found.entries.length <= MOST_ENTRIES ? found : undefined;
  const distinct = dictionary?.entries ?? values;
  if (type.kind === 'string') checkIsUtf8(distinct, path[0]);
  const parts: Uint8Array[] = [];
  let [size, uncompressedSize] = [0, 0];
  const addPage = (details: Pick<PageHeader, 'type' | 'data' | 'dictionary'>, contents: Uint8Array): void => {
    const packed = compress(contents);
    const header = encodeThrift(PAGE_HEADER, {
      ...details,
      uncompressedSize: contents.length,
      size: packed.length,
      checksum: checksumOf(packed),
    });
    parts.push(header, packed);
    size += header.length + packed.length;
    uncompressedSize += header.length + contents.length;
  };

  if (dictionary) {
    const { length: count } = distinct;
    addPage(
      { type: PageType.DICTIONARY, dictionary: { count, encoding: Encoding.PLAIN } },
      encodePlain(distinct, 0, count, layout),
    );
  }
  const dataStart = start + size;
  const encoding = dictionary ? Encoding.RLE_DICTIONARY : Encoding.PLAIN;
  const width = Math.max(1, bitWidthOf(distinct.length - 1));
  for (let level = 0, value = 0; level < definitions.length; ) {
    const [levelEnd, valueEnd] = pageEnd(leaf, level, value, !dictionary);
    const contents = [
      ...levelBytes(repetitions.subarray(level, levelEnd), leaf.repetition),
      ...levelBytes(definitions.subarray(level, levelEnd), leaf.defined),
      ...(dictionary
        ? [Uint8Array.of(width), encodeRuns(dictionary.indices.subarray(value, valueEnd), width)]
        : [encodePlain(values, value, valueEnd, layout)]),
    ];
    const data = {
      count: levelEnd - level,
      encoding,
      definitionEncoding: Encoding.RLE,
      repetitionEncoding: Encoding.RLE,
    };
    addPage({ type: PageType.DATA, data }, joinBytes(contents));
    [level, value] = [levelEnd, valueEnd];
  }
  const metadata = {
    physical: layout.physical as number,
    encodings: [...new Set([Encoding.PLAIN, Encoding.RLE, encoding])],
    path: path.map(encodeUtf8),
    codec,
    valueCount: definitions.length,
    uncompressedSize,
    size,
    dataStart,
    dictionaryStart: dictionary && start,
    statistics: {
      nullCount: definitions.length - values.length,
      distinctCount: dictionary?.entries.length,
      ...rangeOf(distinct, layout),
    },
  };
  return { bytes: joinBytes(parts), chunk: { fileOffset: 0, metadata } };
}

function pageEnd(
  { repetitions, definitions, defined, values }: ShreddedLeaf,
  firstLevel: number,
  firstValue: number,
  isPlain: boolean,
): [level: number, value: number] {
  const offsets = isPlain && values.width === 0 ? values.words : undefined;
  let [level, value] = [firstLevel, firstValue];
  for (; level < definitions.length; level++) {
    const isFull = level - firstLevel >= PAGE_LEVELS || (offsets && offsets[value] - offsets[firstValue] >= PAGE_BYTES);
    if (isFull && repetitions[level] === 0) break;
    value += Number(definitions[level] === defined);
  }
  return [level, value];
}

function levelBytes(levels: Uint8Array, greatest: number): Uint8Array[] {
  if (greatest === 0) return [];
  const runs = encodeRuns(levels, bitWidthOf(greatest));
  return [new Uint8Array(Int32Array.of(runs.length).buffer), runs];
}

/** Other readers refuse a file whose strings are not. */
function checkIsUtf8({ words: offsets, bytes: view, length }: Values, column: string): void {
  if (isAscii(view, offsets[0], offsets[length])) return;
  const bytes = bytesOf(view, 0, offsets[length]);
  for (let i = 0; i < length; i++) {
    let at = offsets[i];
    for (let step = 1; step > 0 && at < offsets[i + 1]; at += step) step = validSequenceLength(bytes, at);
    if (at === offsets[i + 1]) continue;
    throw new ScheeliteError(
      'FAILED_WRITE_FILE',
      `The result cannot be written as Parquet: a string in ${quoted(column)} is not valid UTF-8. Cast its column to BINARY.`,
    );
  }
}
