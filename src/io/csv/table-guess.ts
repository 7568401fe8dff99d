import type { DecimalMark } from '../../text/numbers/number-scanner.ts';
import type { InputFile } from '../input-file.ts';
import type { TextOptions } from '../text/text-values.ts';
import { FIRST_STRETCHES, TRIAL, type Trial } from '../text/trial.ts';
import { CellCursor } from './cell-cursor.ts';
import { ColumnGuess, type ColumnPlan } from './column-guess.ts';
import type { Dialect } from './dialect.ts';
import { type CsvFile, type Rows, rowsOf } from './rows.ts';

/** The columns of a table's parts. Those of one name get one type. */
export class TableGuess {
  readonly #options: TextOptions;
  readonly #trial: Trial | undefined;
  readonly #marks: readonly DecimalMark[];
  readonly #guesses = new Map<string, { name: string; file: InputFile; guess: ColumnGuess }>();
  /** The parts that have not been seen to their end. */
  readonly #unseen = new Map<CsvFile, { guess: ColumnGuess; cursor: CellCursor }[]>();
  #triedPlans = '';

  constructor(parts: readonly CsvFile[], options: TextOptions) {
    this.#options = options;
    this.#trial = options.schema === undefined ? options[TRIAL] : undefined;
    this.#marks = [...new Set(parts.flatMap(({ dialect }) => marksFor(dialect, options)))];
    for (const part of parts) {
      const columns = part.dialect.names.flatMap((name, position) => {
        if (this.#trial?.isNamed?.(name) === false) return [];
        const key = name.toLowerCase();
        const entry = this.#guesses.get(key) ?? { name, file: part.file, guess: new ColumnGuess(this.#marks, options) };
        this.#guesses.set(key, entry);
        return { guess: entry.guess, cursor: new CellCursor(position, options) };
      });
      this.#unseen.set(part, columns);
    }
  }

  /** By names in lower case. With a schema, only the start of each file is read, to learn how it writes numbers and dates. */
  async infer(): Promise<Map<string, ColumnPlan>> {
    const trial = this.#trial;
    const stretches = this.#options.schema !== undefined ? 1 : trial ? FIRST_STRETCHES : Number.POSITIVE_INFINITY;
    for (const part of this.#unseen.keys()) {
      await this.#read(part, stretches);
      if (trial && this.#unseen.has(part)) break;
    }
    const plans = this.#plans();
    if (trial) this.#triedPlans = JSON.stringify([...plans]);
    trial?.enter(async () => {
      for (const part of this.#unseen.keys()) for await (const _ of this.rowsOf(part, true));
    });
    return plans;
  }

  /** On trial, each stretch is given only once it is known to change no type. */
  async *rowsOf(part: CsvFile, isLook: boolean): AsyncGenerator<Rows, void> {
    const { dialect } = part;
    for await (const rows of rowsOf(part, this.#options, isLook)) {
      if (this.#trial && this.#add(part, rows))
        this.#trial.check(JSON.stringify([...this.#plans()]) === this.#triedPlans);
      yield rows;
    }
    // Another scan may be under way with the old escape.
    if (this.#trial && this.#unseen.delete(part)) this.#trial.check(part.dialect === dialect);
  }

  async #read(part: CsvFile, stretches: number): Promise<void> {
    let left = stretches;
    for await (const rows of rowsOf(part, this.#options, true)) {
      this.#add(part, rows);
      if (--left === 0) return;
    }
    this.#unseen.delete(part);
  }

  /** Gives false if the part has been seen before. */
  #add(part: CsvFile, rows: Rows): boolean {
    const columns = this.#unseen.get(part);
    for (const { guess, cursor } of columns ?? []) if (!guess.isText) addCells(guess, cursor, rows);
    return columns !== undefined;
  }

  #plans(): Map<string, ColumnPlan> {
    const agreed = <T>(proofOf: (guess: ColumnGuess) => T | undefined): T | undefined => {
      const proven = new Set(Array.from(this.#guesses.values(), ({ guess }) => proofOf(guess)));
      proven.delete(undefined);
      // Columns that were passed over might disagree.
      return proven.size === 1 && !this.#trial?.isNamed ? [...proven][0] : undefined;
    };
    const usualMark = this.#marks.length === 1 ? this.#marks[0] : agreed((guess) => guess.provenMark);
    const usualOrder = agreed((guess) => guess.provenOrder);
    return new Map(
      [...this.#guesses].map(([key, { name, file, guess }]) => [
        key,
        guess.plan(name, file.name, usualMark, usualOrder),
      ]),
    );
  }
}

/** In a file with commas between its cells, "1,5" is more likely a list than a number. */
function marksFor({ delimiter }: Dialect, { decimal }: TextOptions): DecimalMark[] {
  return decimal ? [decimal] : delimiter === ',' ? ['.'] : ['.', ','];
}

function addCells(guess: ColumnGuess, cursor: CellCursor, { records }: Rows): void {
  const { view, count } = records;
  for (let record = 0; record < count; record++)
    if (cursor.moveTo(records, record)) guess.add(view, cursor.start, cursor.end);
}
