// The rows of a data file that are deleted without its being written again.
import { viewOf } from '../../columnar/bytes.ts';
import { takeBatch } from '../../columnar/gather.ts';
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
      const members = membersOf(bitmap, 4);
      let [deleted, deletedCount] = [-1, 0];
      const advance = (): void => {
        const previous = deleted;
        try {
          deleted = members.next().value ?? Infinity;
        } catch (cause) {
          throw corrupt(cause);
        }
        if (deleted <= previous) throw corrupt();
      };
      advance();
      let first = 0;
      for await (const batch of part.scan({ columns, fields, bounds: [] })) {
        const kept = new Int32Array(columns.length > 0 && deleted < first + batch.numRows ? batch.numRows : 0);
        let [row, numRows] = [0, 0];
        for (; row < batch.numRows; row++) {
          const end = Math.min(deleted - first, batch.numRows);
          if (kept.length === 0) [numRows, row] = [numRows + end - row, end];
          while (row < end) kept[numRows++] = row++;
          if (row === batch.numRows) break;
          deletedCount++;
          advance();
        }
        first += batch.numRows;
        if (numRows > 0) yield kept.length > 0 ? takeBatch(batch, kept.subarray(0, numRows)) : { ...batch, numRows };
      }
      if (deleted !== Infinity || deletedCount !== vector.cardinality) throw corrupt();
    },
  };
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
