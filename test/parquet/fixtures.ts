// The files that test/fixtures/parquet/make_parquet.py wrote, and a way to make files that no writer at hand makes.
import { readFileSync } from 'node:fs';
import { FILE_METADATA, PAGE_HEADER } from '../../src/io/parquet/format.ts';
import { encodeThrift, ThriftReader } from '../../src/io/parquet/thrift.ts';

const read = (name) => readFileSync(new URL(`../fixtures/parquet/${name}`, import.meta.url));

export const parquetFixture = (name) => read(`${name}.parquet`);

/** One table in every encoding and codec. */
export const MIXED = ['dictionary', 'delta', 'split', 'codecs', 'duckdb', 'spark'].map((form) => `mixed-${form}`);
export const mixedAsArrow = () => read('mixed.arrow');

export const int32s = (...values) => Buffer.from(Int32Array.from(values).buffer);

function withTail(body, metadata) {
  const footer = encodeThrift(FILE_METADATA, metadata);
  return Buffer.concat([body, footer, int32s(footer.length), Buffer.from('PAR1')]);
}

const footerStart = (bytes) => bytes.length - 8 - Buffer.from(bytes).readInt32LE(bytes.length - 8);

export const footerOf = (bytes) => new ThriftReader(bytes, footerStart(bytes)).struct(FILE_METADATA);

/** The file, after `change` has altered its footer in place. */
export function withFooter(bytes, change) {
  const metadata = footerOf(bytes);
  change(metadata);
  return withTail(bytes.subarray(0, footerStart(bytes)), metadata);
}

/** Levels as runs of one each, after their length. */
export const levels = (...values) =>
  Buffer.concat([int32s(2 * values.length), Buffer.from(values.flatMap((value) => [2, value]))]);

/** A file with one leaf of 32-bit integers, unless it says otherwise. Each page is its count, its contents and more of its header. */
export function fileOf(elements, numRows, pages, chunk = {}) {
  const parts = pages.flatMap(([count, contents, details]) => {
    const bytes = Buffer.concat(contents);
    const data = { count, encoding: 0, definitionEncoding: 3, repetitionEncoding: 3, ...details };
    return [encodeThrift(PAGE_HEADER, { type: 0, uncompressedSize: bytes.length, size: bytes.length, data }), bytes];
  });
  const body = Buffer.concat([Buffer.from('PAR1'), ...parts]);
  const leaf = { physical: 1, ...elements.at(-1) };
  const [size, valueCount] = [body.length - 4, pages.reduce((sum, [count]) => sum + count, 0)];
  const metadata = {
    physical: leaf.physical,
    codec: 0,
    valueCount,
    uncompressedSize: size,
    size,
    dataStart: 4,
    ...chunk,
  };
  const schema = [
    { name: 'root', childCount: 1 },
    ...elements.slice(0, -1).map((group) => ({ childCount: 1, ...group })),
    leaf,
  ];
  return withTail(body, { schema, numRows, rowGroups: [{ numRows, chunks: [{ metadata }] }] });
}
