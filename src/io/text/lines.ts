import { VectorBuilder } from '../../columnar/builder.ts';
import { bytesOf } from '../../columnar/bytes.ts';
import { STRING } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import { LINE_FEED } from '../../text/characters.ts';
import type { RowPrinter } from '../../text/dictionary-printer.ts';
import { appendByte } from '../../text/printer.ts';

/** Text is handed on in pieces of about this many bytes. */
const PIECE_BYTES = 1 << 19;

/** A line for each row. `start` waits for the first row, so that a query that fails at once writes nothing. */
export async function* encodeLines(
  start: string,
  batches: AsyncIterable<Batch>,
  printerOf: (batch: Batch) => RowPrinter,
): AsyncGenerator<Uint8Array, void> {
  const output = new VectorBuilder(STRING);
  let at = output.appendText(0, start);
  const takePiece = (): Uint8Array => {
    const piece = bytesOf(output.bytes, 0, at).slice();
    at = 0;
    return piece;
  };
  const fillPiece = (printer: RowPrinter, first: number, numRows: number): number => {
    let row = first;
    do at = appendByte(output, printer.print(output, at, row++), LINE_FEED);
    while (row < numRows && at < PIECE_BYTES);
    return row;
  };
  for await (const batch of batches) {
    const printer = printerOf(batch);
    for (let row = 0; row < batch.numRows; yield takePiece()) row = fillPiece(printer, row, batch.numRows);
  }
  if (at > 0) yield takePiece();
}
