import { VectorBuilder } from '../columnar/builder.ts';
import { STRING } from '../columnar/types.ts';
import type { Vector } from '../columnar/vector.ts';

export interface RowPrinter {
  /** Appends to the bytes of `output` at a position, and gives where it ended. */
  print(output: VectorBuilder, at: number, row: number): number;
}

/** Prints the entries of a vector's dictionary by their number. Where they must repeat, each is printed once and then copied. */
export function entryPrinter(vector: Vector, dictionary: Vector, printer: RowPrinter): RowPrinter {
  return 2 * dictionary.length <= vector.length ? new RememberingPrinter(printer, dictionary.length) : printer;
}

class RememberingPrinter implements RowPrinter {
  readonly #printer: RowPrinter;
  readonly #texts = new VectorBuilder(STRING);
  /** Where each text starts and ends. The first starts at 1, so that 0 is for none yet. */
  readonly #places: Int32Array;
  #used = 1;

  constructor(printer: RowPrinter, entries: number) {
    this.#printer = printer;
    this.#places = new Int32Array(2 * entries);
  }

  print(output: VectorBuilder, at: number, entry: number): number {
    const places = this.#places;
    if (places[2 * entry] === 0) {
      this.#texts.reserveBytes(this.#used);
      places[2 * entry] = this.#used;
      places[2 * entry + 1] = this.#used = this.#printer.print(this.#texts, this.#used, entry);
    }
    return output.appendBytes(at, this.#texts.bytes, places[2 * entry], places[2 * entry + 1]);
  }
}
