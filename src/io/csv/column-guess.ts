// The narrowest type that holds every cell of a column and loses nothing of any.
import { shortened } from '../../catalyst/errors.ts';
import { quoted } from '../../catalyst/suggest.ts';
import type { DataType } from '../../columnar/types.ts';
import * as types from '../../columnar/types.ts';
import { decodeUtf8 } from '../../columnar/utf8.ts';
import { optionHint } from '../file-options.ts';
import { type DateOrder, isoForm, scanIsoDate, scanIsoTime } from '../text/date-forms.ts';
import { NumberRange, NumberScanner } from '../text/numbers.ts';
import { type TextOptions, textValueReader } from '../text/text-values.ts';

export type DecimalMark = '.' | ',';

/** How to read a column. */
export interface ColumnPlan {
  readonly type: DataType;
  readonly decimal?: DecimalMark;
  readonly order?: DateOrder;
}

interface NumberReading {
  readonly mark: DecimalMark;
  readonly scanner: NumberScanner;
  readonly range: NumberRange;
}

const NOT_FINITE = /^(?:NaN|[+-]?inf(?:inity)?)$/i;
const ORDERS: readonly DateOrder[] = ['year first', 'day first', 'month first'];

/** Keeps the readings that all cells so far allow. */
export class ColumnGuess {
  #numbers: NumberReading[];
  #orders = ORDERS;
  #patterns: { type: DataType; read: (text: string) => unknown }[];
  #mayBeBoolean = true;
  #hasValues = false;
  #hasTime = false;
  #hasFiniteNumber = false;
  /** A cell that the remaining readings of numbers, or of dates, would read differently. */
  #disputed: string | undefined;

  constructor(marks: readonly DecimalMark[], options: TextOptions) {
    this.#numbers = marks.map((mark) => ({ mark, scanner: new NumberScanner(mark), range: new NumberRange() }));
    const patterned = [options.dateFormat && types.DATE, options.timestampFormat && types.TIMESTAMP].flatMap(
      (type) => type || [],
    );
    this.#patterns = patterned.map((type) => ({ type, read: textValueReader(type, options) }));
  }

  /** Whether it can only be text, whatever else comes. */
  get isText(): boolean {
    return this.#numbers.length + this.#orders.length + this.#patterns.length === 0 && !this.#mayBeBoolean;
  }

  /** The decimal mark, if this column's numbers allow only one. */
  get provenMark(): DecimalMark | undefined {
    return this.#hasFiniteNumber && this.#numbers.length === 1 ? this.#numbers[0].mark : undefined;
  }

  add(bytes: Uint8Array, start: number, end: number): void {
    this.#hasValues = true;
    if (this.#numbers.length > 0) this.#addNumber(bytes, start, end);
    if (this.#orders.length > 0) this.#addDate(bytes, start, end);
    if (this.#mayBeBoolean)
      this.#mayBeBoolean =
        end - start <= 5 && /^(?:true|false)$/i.test(String.fromCharCode(...bytes.subarray(start, end)));
    if (this.#patterns.length > 0)
      this.#patterns = this.#patterns.filter(({ read }) => read(decodeUtf8(bytes.subarray(start, end))) !== null);
  }

  /** `usualMark` decides where the column's own numbers do not. */
  plan(name: string, file: string, usualMark: DecimalMark | undefined): ColumnPlan {
    const ambiguous = (readings: string, advice: string): ColumnPlan => {
      const reason = `In column ${quoted(name)} of ${file}, ${shortened(this.#disputed ?? '')} may be ${readings}. Say which with ${advice}.`;
      return {
        type: { kind: 'unsupported', name: 'ambiguous', error: { condition: 'AMBIGUOUS_FILE_CONTENT', reason } },
      };
    };
    if (!this.#hasValues) return { type: types.STRING };
    if (this.#patterns.length > 0) return { type: this.#patterns[0].type };
    if (this.#mayBeBoolean) return { type: types.BOOLEAN };
    if (this.#numbers.length > 0 && this.#hasFiniteNumber) {
      const isSettled = this.#numbers.length === 1 || this.#disputed === undefined;
      const reading = isSettled ? this.#numbers[0] : this.#numbers.find(({ mark }) => mark === usualMark);
      if (reading) return { type: reading.range.type(), decimal: reading.mark };
      return ambiguous('a whole number or have decimals', `${optionHint('decimal', ',')} or --decimal '.'`);
    }
    if (this.#orders.length === 0) return { type: types.STRING };
    if (this.#orders.length === 1 || this.#disputed === undefined)
      return { type: this.#hasTime ? types.TIMESTAMP : types.DATE, order: this.#orders[0] };
    const [dayFirst, monthFirst] = ['d/M/yyyy', 'M/d/yyyy'].map((pattern) =>
      pattern.replaceAll('/', /\D/.exec(this.#disputed ?? '')?.[0] ?? '/'),
    );
    const option = this.#hasTime
      ? optionHint('timestampFormat', `${dayFirst} H:mm`)
      : optionHint('dateFormat', dayFirst);
    return ambiguous('day first or month first', `${option}, or with '${monthFirst}${this.#hasTime ? ' H:mm' : ''}'`);
  }

  #addNumber(bytes: Uint8Array, start: number, end: number): void {
    // Without marks a number is the same in every reading, and is scanned once.
    let plain: NumberScanner | undefined;
    for (const reading of this.#numbers) {
      const scanner: NumberScanner = plain ?? reading.scanner;
      if (plain || (scanner.scan(bytes, start, end) && !scanner.isCode)) {
        this.#hasFiniteNumber = true;
        if (!reading.range.add(scanner)) reading.range.addText(scanner.plain(decodeUtf8(bytes.subarray(start, end))));
        if (!scanner.hasMarks) plain = scanner;
        else this.#disputed ??= decodeUtf8(bytes.subarray(start, end));
      } else if (NOT_FINITE.test(decodeUtf8(bytes.subarray(start, end)))) reading.range.needDouble();
      else this.#numbers = this.#numbers.filter((other) => other !== reading);
    }
  }

  #addDate(bytes: Uint8Array, start: number, end: number): void {
    const length = end - start;
    const isPlain =
      (length === 10 || (length === 19 && scanIsoTime(bytes, start + 10) >= 0)) &&
      !Number.isNaN(scanIsoDate(bytes, start));
    if (isPlain && this.#orders.length === 1 && this.#orders[0] === 'year first') {
      this.#hasTime ||= length > 10;
      return;
    }
    const text = decodeUtf8(bytes.subarray(start, end));
    const forms = this.#orders.map((order) => isoForm(text, order));
    this.#orders = this.#orders.filter((_, i) => forms[i] !== undefined);
    const [first, second = first] = forms.flatMap((form) => form?.replace(/\b0/g, '') ?? []);
    this.#hasTime ||= Boolean(first?.includes(':'));
    if (first !== second) this.#disputed ??= text;
  }
}
