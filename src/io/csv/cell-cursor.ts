import { encodeUtf8 } from '../../columnar/utf8.ts';
import { SPACE, TAB } from '../../text/characters.ts';
import type { Records } from '../../text/csv/records.ts';
import type { ReadOptions } from '../file-options.ts';

/** Finds a column's cells. Its fields describe the last one found. */
export class CellCursor {
  cell = 0;
  start = 0;
  end = 0;
  readonly #column: number;
  readonly #nullValue: Uint8Array;

  constructor(column: number, { nullValue = '' }: ReadOptions) {
    this.#column = column;
    this.#nullValue = encodeUtf8(nullValue);
  }

  /** Goes to the cell, without the spaces around it, and says whether it holds a value. */
  moveTo(records: Records, record: number): boolean {
    const { bytes } = records;
    const cell = records.cellAt(record, this.#column);
    const start = records.starts[cell];
    const end = records.ends[cell];
    this.cell = cell;
    this.start = start;
    this.end = end;
    if (start === end) return false;
    if (bytes[start] > SPACE && bytes[end - 1] > SPACE && end - start !== this.#nullValue.length) return true;
    return this.#trim(bytes);
  }

  #trim(bytes: Uint8Array): boolean {
    let { start, end } = this;
    while (start < end && (bytes[start] === SPACE || bytes[start] === TAB)) start++;
    while (start < end && (bytes[end - 1] === SPACE || bytes[end - 1] === TAB)) end--;
    this.start = start;
    this.end = end;
    const nullValue = this.#nullValue;
    if (end - start !== nullValue.length) return start < end;
    for (let i = 0; i < nullValue.length; i++) if (bytes[start + i] !== nullValue[i]) return true;
    return false;
  }
}
