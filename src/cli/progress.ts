import { type Input, type InputFile, isFile } from '../io/input-file.ts';
import type { Streams } from './terminal.ts';

/** Quicker work shows nothing. */
const QUIET_MILLISECONDS = 700;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 24;

/** A line on a terminal's standard error that follows how far into its files the work is. */
export class Progress {
  readonly #stderr: Streams['stderr'];
  #label = '';
  #startedAt = 0;
  #timer: NodeJS.Timeout | undefined;
  #share: number | undefined;
  #isShown = false;

  constructor({ stderr }: Streams) {
    this.#stderr = stderr;
  }

  /** The files, reporting each read. */
  watch<File extends Input>(files: readonly File[]): File[] {
    const total = files.reduce((sum, file) => sum + (isFile(file) ? file.size : 0), 0);
    let before = 0;
    return files.map((file) => {
      if (!isFile(file)) return file;
      const start = before;
      before += file.size;
      const read: InputFile['read'] = (position, target) => {
        // A footer is read first, and says nothing of how far the work is.
        if (position + target.length < file.size - 8) this.#share = (start + position) / total;
        return file.read(position, target);
      };
      return { ...file, read };
    });
  }

  async during<T>(label: string, work: () => Promise<T>): Promise<T> {
    this.#label = label;
    this.#share = undefined;
    this.#startedAt = performance.now();
    if (this.#stderr.isTTY && process.env.TERM !== 'dumb')
      this.#timer = setInterval(() => this.#draw(), REDRAW_MILLISECONDS).unref();
    try {
      return await work();
    } finally {
      this.stop();
    }
  }

  stop(): void {
    clearInterval(this.#timer);
    if (this.#isShown) this.#stderr.write('\r\x1b[K');
    this.#isShown = false;
  }

  #draw(): void {
    const elapsed = performance.now() - this.#startedAt;
    if (elapsed < QUIET_MILLISECONDS) return;
    const share = this.#share;
    const bar =
      share === undefined
        ? ''
        : ` ${'█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ${Math.floor(100 * share)}%`;
    const line = `${this.#label}${bar} ${(elapsed / 1000).toFixed(1)} s`;
    // A line that wraps cannot be drawn over.
    this.#stderr.write(`\r\x1b[K${line.slice(0, (this.#stderr.columns || line.length + 1) - 1)}`);
    this.#isShown = true;
  }
}
