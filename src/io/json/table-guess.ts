import type { Field } from '../../columnar/types.ts';
import { optionHint } from '../file-options.ts';
import { type InputFile, unreadable } from '../input-file.ts';
import type { TextOptions } from '../text/text-values.ts';
import { FIRST_STRETCHES, NOT_INFERRED, TRIAL, type Trial } from '../text/trial.ts';
import { Misfit, type Visitor, visitDocuments } from './documents.ts';
import { type Inference, JsonGuess } from './json-guess.ts';

/** The columns of a table's parts. */
export class TableGuess implements Visitor {
  readonly #files: readonly InputFile[];
  readonly #encoding: string | undefined;
  readonly #trial: Trial | undefined;
  readonly #inference: Inference;
  readonly #rows: JsonGuess;
  readonly #seen = new Set<InputFile>();
  #triedFields = '';

  constructor(files: readonly InputFile[], options: TextOptions) {
    this.#files = files;
    this.#encoding = options.encoding;
    this.#trial = options[TRIAL];
    this.#inference = { isWhole: false, isNamed: this.#trial?.isNamed };
    this.#rows = new JsonGuess(this.#inference);
  }

  async infer(): Promise<Field[]> {
    while (!this.#inference.isWhole) {
      this.#inference.isWhole = true;
      this.#seen.clear();
      await this.#readUnseen(this.#trial ? FIRST_STRETCHES : Number.POSITIVE_INFINITY);
    }
    this.#triedFields = this.#summary();
    this.#trial?.enter(async () => {
      await this.#readUnseen(Number.POSITIVE_INFINITY);
      this.check();
    });
    const fields = this.#rows.fields();
    if (fields.length > 0) return fields;
    const reason = `it has no values to tell its columns from. Declare them with ${optionHint('schema', 'id bigint')}`;
    throw unreadable(this.#files[0], reason);
  }

  visit(bytes: DataView, at: number, end: number): number {
    return this.#rows.add(bytes, at, end);
  }

  /** The scanner counts these in bytes, and so stops a little sooner than the reader. */
  visitTree(): never {
    throw new Misfit('a key or a number in this row is too long.');
  }

  isOnTrial(file: InputFile): boolean {
    return !this.#seen.has(file);
  }

  markSeen(file: InputFile): void {
    this.#seen.add(file);
  }

  /** The guesses that may still change, by the position of their column. */
  openColumns(): Map<number, JsonGuess> {
    return new Map(this.#rows.fieldGuesses().flatMap((guess, i) => (guess && !guess.isText ? [[i, guess]] : [])));
  }

  check(): void {
    this.#trial?.check(this.#inference.isWhole && this.#summary() === this.#triedFields);
  }

  /** A query that does not see one column that is not inferred sees no other either. */
  #summary(): string {
    const fields = this.#rows.fields();
    const inferred = fields.filter(({ type }) => type !== NOT_INFERRED);
    return JSON.stringify([inferred, inferred.length < fields.length]);
  }

  /** It stops at the first file that has more stretches than this. */
  async #readUnseen(stretches: number): Promise<void> {
    for (const file of this.#files.filter((each) => this.isOnTrial(each))) {
      let left = stretches;
      for await (const _ of visitDocuments(file, this.#encoding, this)) if (--left === 0) return;
      this.markSeen(file);
    }
  }
}
