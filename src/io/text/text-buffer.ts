import { PADDING } from '../../columnar/bytes.ts';
import { badRecord, type InputFile } from '../input-file.ts';
import { BadEncoding, utf8Chunks } from './decoding.ts';

/** A longer record is more likely a quote that is never closed. */
const LONGEST_RECORD = 1 << 26;
const LINE_FEED = 10;

/** The text that a reader has not used up yet. It is written over by the next `fill`. */
export class TextBuffer {
  bytes = new Uint8Array(PADDING);
  view = new DataView(this.bytes.buffer);
  length = 0;
  /** The line that `bytes` starts on, from 1. */
  line = 1;
  isLast = false;
  readonly #file: InputFile;
  readonly #chunks: AsyncGenerator<Uint8Array, void>;

  constructor(file: InputFile, encoding: string | undefined) {
    this.#file = file;
    this.#chunks = utf8Chunks(file, encoding);
  }

  /** Drops the bytes before `used`, which held so many line ends, and reads on. */
  async fill(used: number, lines: number): Promise<void> {
    this.bytes.copyWithin(0, used, this.length);
    this.length -= used;
    this.line += lines;
    if (this.length > LONGEST_RECORD)
      throw badRecord(
        this.#file,
        this.line,
        'the record that starts here is over 64 MB long. Is a quote or a bracket not closed?',
      );
    // Reading as much again as is left over keeps a long record from being scanned once a chunk.
    const wanted = 2 * this.length + 1;
    while (this.length < wanted && !this.isLast) {
      const { value: chunk } = await this.#chunks.next().catch((error) => {
        throw error instanceof BadEncoding ? badRecord(this.#file, this.lineAt(this.length), error.message) : error;
      });
      if (chunk) this.#append(chunk);
      else this.isLast = true;
    }
  }

  lineAt(position: number): number {
    return this.line + this.linesBefore(position);
  }

  linesBefore(position: number): number {
    let lines = 0;
    for (let at = 0; at < position; at++) lines += Number(this.bytes[at] === LINE_FEED);
    return lines;
  }

  async close(): Promise<void> {
    await this.#chunks.return();
  }

  #append(chunk: Uint8Array): void {
    if (this.length + chunk.length + 2 * PADDING > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + chunk.length + PADDING));
      larger.set(this.bytes.subarray(0, this.length));
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    }
    this.bytes.set(chunk, this.length);
    this.length += chunk.length;
  }
}
