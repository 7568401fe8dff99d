// The narrowest type that holds every cell of a column and loses nothing of any.

import { shortened } from '../../catalyst/errors.ts';
import { quoted } from '../../catalyst/suggest.ts';
import type { DataType } from '../../columnar/types.ts';
import * as types from '../../columnar/types.ts';
import { decodeText } from '../../runtime/text.ts';
import { type DecimalMark, NumberScanner } from '../../text/numbers/number-scanner.ts';
import { scanBoolean } from '../../text/scalar-filler.ts';
import { isIsoTime } from '../../text/times/scan-times.ts';
import { optionHint } from '../file-options.ts';
import { type DateOrder, dateOrdersFor, isoForm } from '../text/date-forms.ts';
import { NumberRange } from '../text/number-range.ts';
import { patternReader, type TextOptions } from '../text/text-values.ts';
import { Grouping } from './grouping.ts';

/** How to read a column. What the file has not shown is left out. */
export interface ColumnPlan {
  readonly type: DataType;
  readonly decimal?: DecimalMark;
  readonly order?: DateOrder;
}

interface NumberReading {
  readonly mark: DecimalMark;
  readonly scanner: NumberScanner;
  readonly range: NumberRange;
  readonly grouping: Grouping;
}

const NOT_FINITE = /^(?:NaN|[+-]?inf(?:inity)?)$/i;

/** Keeps the readings that all cells so far allow. */
export class ColumnGuess {
  #numbers: NumberReading[];
  #orders: readonly DateOrder[];
  #patterns: { type: DataType; read: (text: string) => unknown }[];
  #mayBeBoolean = true;
  #hasValues = false;
  #hasTime = false;
  /** Without one, NaN is a name and (1) is a footnote. */
  #hasPlainNumber = false;
  /** A cell that the remaining readings of numbers, or of dates, would read differently. */
  #disputed: string | undefined;
  /** Whether the options say that marks between digits belong to numbers. */
  readonly #trustsMarks: boolean;

  constructor(marks: readonly DecimalMark[], options: TextOptions) {
    this.#numbers = marks.map((mark) => ({
      mark,
      scanner: new NumberScanner(mark),
      range: new NumberRange(),
      grouping: new Grouping(),
    }));
    this.#trustsMarks = options.decimal !== undefined || options.schema !== undefined;
    this.#orders = dateOrdersFor(options);
    this.#patterns = [types.DATE, types.TIMESTAMP].flatMap((type) => {
      const read = patternReader(type, options);
      return read ? { type, read } : [];
    });
  }

  /** Whether it can only be text, whatever else comes. */
  get isText(): boolean {
    return this.#numbers.length + this.#orders.length + this.#patterns.length === 0 && !this.#mayBeBoolean;
  }

  /** The decimal mark, if this column's numbers allow only one. */
  get provenMark(): DecimalMark | undefined {
    return this.#hasPlainNumber && this.#numbers.length === 1 && !this.#numbers[0].grouping.isUneven
      ? this.#numbers[0].mark
      : undefined;
  }

  /** Whether the day or the month comes first, if this column's dates show it. */
  get provenOrder(): DateOrder | undefined {
    return this.#orders.length === 1 && this.#orders[0] !== 'year first' ? this.#orders[0] : undefined;
  }

  add(bytes: DataView, start: number, end: number): void {
    this.#hasValues = true;
    if (this.#numbers.length > 0) this.#addNumber(bytes, start, end);
    if (this.#orders.length > 0) this.#addDate(bytes, start, end);
    if (this.#mayBeBoolean) this.#mayBeBoolean = scanBoolean(bytes, start, end) >= 0;
    if (this.#patterns.length > 0) this.#addPatterned(decodeText(bytes, start, end).trim());
  }

  /** What is usual in the file decides where the column's own cells do not. */
  plan(name: string, file: string, usualMark: DecimalMark | undefined, usualOrder?: DateOrder): ColumnPlan {
    const ambiguous = (readings: string, advice: string, cell = this.#disputed): ColumnPlan => {
      const reason = `In column ${quoted(name)} of ${file}, ${shortened(cell ?? '')} may be ${readings}. Say which with ${advice}.`;
      return {
        type: { kind: 'unsupported', name: 'ambiguous', error: { condition: 'AMBIGUOUS_FILE_CONTENT', reason } },
      };
    };
    const decimal = this.#hasPlainNumber && this.#numbers.length === 1 ? this.#numbers[0].mark : usualMark;
    if (!this.#hasValues) return { type: types.STRING, decimal };
    if (this.#patterns.length > 0) return { type: this.#patterns[0].type, decimal };
    if (this.#mayBeBoolean) return { type: types.BOOLEAN };
    if (this.#numbers.length > 0 && this.#hasPlainNumber) {
      const reading = this.#numbers.find(({ mark }) => mark === decimal || this.#disputed === undefined);
      if (reading?.grouping.isUneven && !this.#trustsMarks) return { type: types.STRING, decimal };
      if (reading?.grouping.list !== undefined && !this.#trustsMarks)
        return ambiguous(
          'a list or a number with thousands marks',
          `a schema, or with ${optionHint('decimal', '.')} if it is a number`,
          reading.grouping.list,
        );
      if (reading) return { type: reading.range.type(), decimal };
      return ambiguous('a whole number or have decimals', `${optionHint('decimal', ',')} or --decimal '.'`);
    }
    if (this.#orders.length === 0) return { type: types.STRING, decimal };
    const isSettled = this.#orders.length === 1 || this.#disputed === undefined;
    const order = this.#orders.length === 1 ? this.#orders[0] : this.#orders.find((each) => each === usualOrder);
    if (order || isSettled) return { type: this.#hasTime ? types.TIMESTAMP : types.DATE, order };
    const mark = /\D/.exec(this.#disputed ?? '')?.[0];
    return ambiguous(
      'day first or month first',
      `${optionHint('dateFormat', `d${mark}M${mark}yyyy`)} or --date-format 'M${mark}d${mark}yyyy'`,
    );
  }

  #addNumber(bytes: DataView, start: number, end: number): void {
    const readings = this.#numbers;
    const { scanner, range, grouping } = readings[0];
    // Without marks a number is the same in every reading, and is scanned once.
    const isUsual = scanner.scan(bytes, start, end) && !scanner.isCode && (readings.length === 1 || !scanner.hasMarks);
    if (isUsual && range.add(scanner) && (readings.length === 1 || readings[1].range.add(scanner))) {
      this.#hasPlainNumber = true;
      if (scanner.wholeDigits <= 3) return;
      grouping.add(scanner);
      readings[1]?.grouping.add(scanner);
    } else this.#addOtherNumber(bytes, start, end);
  }

  #addOtherNumber(bytes: DataView, start: number, end: number): void {
    const text = decodeText(bytes, start, end).trim();
    this.#numbers = this.#numbers.filter(({ scanner, range, grouping }) => {
      const plain = scanner.plainText(text);
      if (plain === undefined) {
        range.needDouble();
        return NOT_FINITE.test(text);
      }
      if (!range.add(scanner)) range.addText(plain);
      if (scanner.wholeDigits > 3 && !/[^-+\d.,]/.test(text)) grouping.add(scanner);
      if (scanner.hasMarks) this.#disputed ??= text;
      this.#hasPlainNumber ||= scanner.scale > 0 || !/[-)]$/.test(text);
      return !scanner.isCode;
    });
  }

  #addDate(bytes: DataView, start: number, end: number): void {
    if (this.#orders.length === 1 && this.#orders[0] === 'year first' && isIsoTime(bytes, start, end))
      this.#hasTime ||= end - start > 10;
    else this.#addOtherDate(decodeText(bytes, start, end).trim());
  }

  #addOtherDate(text: string): void {
    const forms = this.#orders.map((order) => isoForm(text, order));
    this.#orders = this.#orders.filter((_, i) => forms[i] !== undefined);
    const [first, second = first] = forms.filter((form) => form !== undefined);
    this.#hasTime ||= Boolean(first?.includes(':'));
    if (first !== second) this.#disputed ??= text;
  }

  #addPatterned(text: string): void {
    this.#patterns = this.#patterns.filter(({ read }) => read(text) !== null);
  }
}
