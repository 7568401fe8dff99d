import { PADDING } from '../../columnar/bytes.ts';
import { LINE_FEED, RETURN } from '../../text/characters.ts';
import { badRecord, type InputFile, PAUSE } from '../input-file.ts';
import { BadEncoding, utf8Chunks } from './decoding.ts';

/** A longer record is more likely a quote that is never closed. */
const LONGEST_RECORD = 1 << 26;
/** So that the end of a small file is known at once. */
const LEAST_BYTES = 1 << 12;

/** The text that a reader has not used up yet. It is written over by the next `fill`. */
export class TextBuffer {
  bytes = new Uint8Array(PADDING);
  length = 0;
  /** The line that `bytes` starts on, from 1, or NaN if its reader does not count lines. */
  line = 1;
  isLast = false;
  /** Whether more may be long in coming. */
  isPaused = false;
  readonly #file: InputFile;
  readonly #encoding: string | undefined;
  /** How many bytes come before `bytes`. */
  #dropped = 0;
  readonly #chunks: AsyncGenerator<Uint8Array, void>;

  constructor(file: InputFile, encoding: string | undefined) {
    this.#file = file;
    this.#encoding = encoding;
    this.#chunks = utf8Chunks(file, encoding);
  }

  /** Drops the bytes before `used`, which held so many line ends, and reads on. */
  async fill(used: number, lines = Number.NaN): Promise<void> {
    this.#dropped += used;
    this.bytes.copyWithin(0, used, this.length);
    this.length -= used;
    this.line += lines;
    if (this.length > LONGEST_RECORD)
      throw badRecord(
        this.#file,
        await this.lineAt(0),
        'the record that starts here is over 64 MB long. Is a quote or a bracket not closed?',
      );
    // Reading as much again as is left over keeps a long record from being scanned once a chunk.
    const wanted = Math.max(2 * this.length, LEAST_BYTES);
    this.isPaused = false;
    while (this.length < wanted && !this.isLast && !this.isPaused) {
      const { value: chunk } = await this.#chunks.next().catch(async (error) => {
        throw error instanceof BadEncoding
          ? badRecord(this.#file, await this.lineAt(this.length), error.message)
          : error;
      });
      if (chunk === PAUSE) this.isPaused = this.length > 0;
      else if (chunk) this.#append(chunk);
      else this.isLast = true;
    }
  }

  /** Leaves the text after so many lines to be read. */
  async skipLines(count: number): Promise<void> {
    const line = this.line + count;
    if (this.length === 0) await this.fill(0, 0);
    while (this.line < line && this.length > 0) {
      // A return at the very end may be half of a line end.
      const end = this.isLast || this.bytes[this.length - 1] !== RETURN ? this.length : this.length - 1;
      let [at, lines] = [0, 0];
      for (; at < end && this.line + lines < line; at++) if (this.bytes[at] <= RETURN && this.#endsLine(at)) lines++;
      await this.fill(at, lines);
    }
  }

  /** Only an error needs it, so where lines were not counted, the text is read again. */
  async lineAt(position: number): Promise<number> {
    const isCounted = !Number.isNaN(this.line);
    let [line, left, last] = isCounted ? [this.line, position, 0] : [1, this.#dropped + position, 0];
    if (left === 0) return line;
    for await (const chunk of isCounted ? [this.bytes] : utf8Chunks(this.#file, this.#encoding)) {
      const length = Math.min(left, chunk.length);
      for (let at = 0; at < length; last = chunk[at++])
        if (chunk[at] === RETURN || (chunk[at] === LINE_FEED && last !== RETURN)) line++;
      left -= length;
      if (left === 0) break;
    }
    return line;
  }

  async close(): Promise<void> {
    await this.#chunks.return();
  }

  #endsLine(at: number): boolean {
    const { bytes } = this;
    return bytes[at] === LINE_FEED || (bytes[at] === RETURN && at + 1 < this.length && bytes[at + 1] !== LINE_FEED);
  }

  #append(chunk: Uint8Array): void {
    if (this.length + chunk.length + 2 * PADDING > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + chunk.length + PADDING));
      larger.set(this.bytes.subarray(0, this.length));
      this.bytes = larger;
    }
    this.bytes.set(chunk, this.length);
    this.length += chunk.length;
  }
}
