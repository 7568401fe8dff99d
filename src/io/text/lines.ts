import { type Reader, readerOf } from '../../columnar/reader.ts';
import type { Batch } from '../../columnar/vector.ts';

/** Text is handed on in pieces of about this many characters. */
const PIECE_LENGTH = 1 << 16;

/** A line for each row. `start` waits for the first row, so that a query that fails at once writes nothing. */
export async function* encodeLines(
  start: string,
  batches: AsyncIterable<Batch>,
  lineOf: (readers: readonly Reader[], row: number) => string,
): AsyncGenerator<Uint8Array, void> {
  const encoder = new TextEncoder();
  let text = start;
  for await (const { numRows, columns } of batches) {
    const readers = columns.map(readerOf);
    for (let row = 0; row < numRows; row++) {
      text += `${lineOf(readers, row)}\n`;
      if (text.length < PIECE_LENGTH && row < numRows - 1) continue;
      yield encoder.encode(text);
      text = '';
    }
  }
  if (text) yield encoder.encode(text);
}
