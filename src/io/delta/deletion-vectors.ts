// The rows of a data file that are deleted without its being written again.
import { viewOf } from '../../columnar/bytes.ts';
import { takeBatch } from '../../columnar/gather.ts';
import type { Batch } from '../../columnar/vector.ts';
import { crc32Of } from '../../functions/hash/crc32.ts';
import { type DeltaFolder, type InputFile, readRange, type TableFile, unreadable } from '../input-file.ts';
import type { DeletionVector } from './actions.ts';
import { membersOf } from './roaring.ts';
import { checkIsLocal, pathOf } from './snapshot.ts';

const MAGIC = 1681511377;
const FILE_VERSION = 1;
const Z85 = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#';
const UUID_CHARACTERS = 20;

/** `part` without its deleted rows. They are known by their places, so the file may skip none by itself. */
export function withoutDeleted(
  part: TableFile,
  file: InputFile,
  vector: DeletionVector,
  folder: DeltaFolder,
): TableFile {
  const corrupt = (cause?: unknown): Error => unreadable(file, 'its deletion vector is corrupt', cause);
  return {
    schema: part.schema,
    async *scan({ columns, fields }) {
      const bitmap = viewOf(await bitmapOf(vector, folder, corrupt));
      if (bitmap.byteLength < 4 || bitmap.getInt32(0, true) !== MAGIC) throw corrupt();
      const nextDeleted = ascending(membersOf(bitmap, 4), corrupt);
      let [deleted, deletedCount, first] = [nextDeleted(), 0, 0];
      for await (const batch of part.scan({ columns, fields, bounds: [] })) {
        const rows: number[] = [];
        for (; deleted < first + batch.numRows; deleted = nextDeleted()) rows.push(deleted - first);
        first += batch.numRows;
        deletedCount += rows.length;
        if (rows.length < batch.numRows) yield withoutRows(batch, rows);
      }
      if (deleted !== Infinity || deletedCount !== vector.cardinality) throw corrupt();
    },
  };
}

/** Gives the next member at each call, and Infinity after the last. */
function ascending(members: Generator<number, void>, corrupt: (cause?: unknown) => Error): () => number {
  let last = -1;
  return () => {
    const previous = last;
    try {
      last = members.next().value ?? Infinity;
    } catch (cause) {
      throw corrupt(cause);
    }
    if (last <= previous) throw corrupt();
    return last;
  };
}

function withoutRows(batch: Batch, rows: readonly number[]): Batch {
  const numRows = batch.numRows - rows.length;
  if (rows.length === 0 || batch.columns.length === 0) return { numRows, columns: batch.columns };
  const kept = new Int32Array(numRows);
  for (let row = 0, passed = 0; row < batch.numRows; row++) {
    if (passed < rows.length && rows[passed] === row) passed++;
    else kept[row - passed] = row;
  }
  return takeBatch(batch, kept);
}

async function bitmapOf(vector: DeletionVector, folder: DeltaFolder, corrupt: () => Error): Promise<Uint8Array> {
  const { storageType, pathOrInlineDv: text, sizeInBytes: size } = vector;
  const decoded = (encoded: string): Uint8Array => {
    const bytes = fromZ85(encoded);
    if (!bytes) throw corrupt();
    return bytes;
  };
  if (storageType === 'i') return decoded(text).subarray(0, size);
  if (storageType !== 'u' && storageType !== 'p')
    throw unreadable(folder, `its Delta log has a deletion vector of the unknown storage type ${storageType}`);
  const path =
    storageType === 'p'
      ? checkIsLocal(folder, pathOf(text))
      : relativePath(text.slice(0, -UUID_CHARACTERS), decoded(text.slice(-UUID_CHARACTERS)));
  const file = await folder.file(path);
  const start = Math.max(0, Number(vector.offset ?? 1) || 0);
  // Its size comes before it, and its checksum after.
  const [[version], framed] = [await readRange(file, 0, 1), await readRange(file, start, start + size + 8)];
  const [frame, bitmap] = [viewOf(framed), framed.subarray(4, -4)];
  const isWhole = version === FILE_VERSION && size > 0 && bitmap.length === size && frame.getUint32(0) === size;
  if (isWhole && frame.getUint32(size + 4) === crc32Of(bitmap)) return bitmap;
  throw unreadable(file, 'this deletion vector is cut short or corrupt');
}

function relativePath(prefix: string, uuid: Uint8Array): string {
  const hex = Array.from(uuid, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return `${prefix && `${prefix}/`}deletion_vector_${hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')}.bin`;
}

/** Five characters stand for four bytes. */
function fromZ85(text: string): Uint8Array | undefined {
  if (text.length % 5 !== 0) return undefined;
  const bytes = new Uint8Array((text.length / 5) * 4);
  const words = viewOf(bytes);
  for (let word = 0; word < text.length / 5; word++) {
    const digits = Array.from(text.slice(5 * word, 5 * word + 5), (character) => Z85.indexOf(character));
    if (digits.includes(-1)) return undefined;
    words.setUint32(
      4 * word,
      digits.reduce((sum, digit) => 85 * sum + digit),
    );
  }
  return bytes;
}
