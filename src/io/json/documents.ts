// The top-level values of a JSON file: one a line, spread over lines, or the elements of one array.

import { shortened } from '../../catalyst/errors.ts';
import { viewOf } from '../../columnar/bytes.ts';
import { decodeUtf8, withReplacements } from '../../columnar/utf8.ts';
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  hasByteOrderMark,
  isSpace,
  LINE_FEED,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  SPACE,
  STOPPED,
} from '../../text/characters.ts';
import { type JsonObject, JsonReader, JsonSyntaxError } from '../../text/json/reader.ts';
import { optionHint } from '../file-options.ts';
import { badRecord, type InputFile } from '../input-file.ts';
import { TextBuffer } from '../text/text-buffer.ts';

const LINE_END = /\r\n?|\n/;
/** What RFC 7464 puts before each value. */
const RECORD_SEPARATOR = 30;

/** A value that is not of its type. It is given a file and a line on its way out. */
export class Misfit extends Error {}

export const fileJsonReader = (): JsonReader => new JsonReader({ nonNumericNumbers: true });

export interface Visitor {
  /** Takes a row from its bytes, and gives where it ends. */
  visit(bytes: DataView, at: number, end: number, row: number): number;
  /** Takes a row at which that has stopped. */
  visitTree(object: JsonObject, row: number): void;
}

/** What is wrong, and so many lines after which position. */
interface Fault {
  readonly at: number;
  readonly linesIn?: number;
  readonly reason: string;
}

/** Yields the number of rows in each stretch. */
export async function* visitDocuments(
  file: InputFile,
  encoding: string | undefined,
  visitor: Visitor,
): AsyncGenerator<number, void> {
  const buffer = new TextBuffer(file, encoding);
  const documents = new Documents(visitor);
  try {
    do {
      await buffer.fill(documents.used);
      const fault = documents.visit(buffer);
      if (fault) throw badRecord(file, (await buffer.lineAt(fault.at)) + (fault.linesIn ?? 0), fault.reason);
      if (documents.count > 0) yield documents.count;
    } while (!buffer.isLast);
  } finally {
    await buffer.close();
  }
}

/** Goes through the whole rows of one stretch after another. */
class Documents {
  count = 0;
  used = 0;
  #isInArray = false;
  readonly #visitor: Visitor;
  readonly #reader = fileJsonReader();

  constructor(visitor: Visitor) {
    this.#visitor = visitor;
  }

  visit({ bytes, length, isLast }: TextBuffer): Fault | undefined {
    const view = viewOf(bytes);
    let at = 0;
    for (this.count = 0; at < length; ) {
      const byte = bytes[at];
      if (byte === OPEN_OBJECT) {
        const quickEnd = this.#visitor.visit(view, at, length, this.count);
        const end = quickEnd === STOPPED ? objectEnd(bytes, at, length) : quickEnd;
        if (end < 0 && !isLast) break;
        const fault = quickEnd === STOPPED && this.#visitTree(bytes.subarray(at, end < 0 ? length : end), end < 0);
        if (fault) return { ...fault, at };
        this.count++;
        at = end;
      } else if (isSpace(byte) || byte === COMMA || byte === RECORD_SEPARATOR) at++;
      // Files that were joined end to end may repeat their byte-order mark.
      else if (hasByteOrderMark(bytes, at)) at += 3;
      else if (byte === (this.#isInArray ? CLOSE_ARRAY : OPEN_ARRAY)) {
        this.#isInArray = !this.#isInArray;
        at++;
      } else return { at, reason: notAnObject(bytes.subarray(at, Math.min(length, at + 200)), this.#isInArray) };
    }
    this.used = at;
    return isLast && this.#isInArray ? { at, reason: 'the array is never closed. Is the file cut short?' } : undefined;
  }

  #visitTree(bytes: Uint8Array, isUnfinished: boolean): Omit<Fault, 'at'> | undefined {
    const text = decodeUtf8(bytes);
    const object = this.#reader.read(text);
    if (object instanceof JsonSyntaxError) {
      const linesIn = text.slice(0, object.position).trimEnd().split(LINE_END).length - 1;
      return { linesIn, reason: `this is not JSON: ${object.reason}.${adviceOn(text, object.position, isUnfinished)}` };
    }
    try {
      this.#visitor.visitTree(object as JsonObject, this.count);
      return undefined;
    } catch (error) {
      if (error instanceof Misfit) return { reason: error.message };
      throw error;
    }
  }
}

function notAnObject(start: Uint8Array, isInArray: boolean): string {
  const found = shortened(withReplacements(decodeUtf8(start)).split(/\p{Cc}/u)[0]);
  const reason = `each row is an object, {"name": value, …}, but this is ${found ? `'${found}'` : 'a control character'}.`;
  if (/^(?:#|\/[/*]|```)/.test(found)) return `${reason} JSON has no comments or code fences: remove the line.`;
  return isInArray ? reason : `${reason} If the file is CSV, use ${optionHint('format', 'csv')}.`;
}

function adviceOn(text: string, position: number, isUnfinished: boolean): string {
  if (isUnfinished) return ' Is the file cut short?';
  const rest = text.slice(position, position + 8);
  if (/^[}\]]/.test(rest) && text.slice(0, position).trimEnd().endsWith(','))
    return ' Remove the comma before the bracket.';
  if (/^(?:'|None|True|False)/.test(rest)) return ' It looks like printed Python: write it with json.dumps.';
  return /^\/[/*]/.test(rest) ? ' JSON has no comments.' : '';
}

/** Where the object that starts here ends, or -1. One that is plainly broken ends early, for the parser to word. */
function objectEnd(bytes: Uint8Array, start: number, length: number): number {
  let depth = 0;
  let last = 0;
  for (let at = start; at < length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) {
      for (at++; at < length && bytes[at] !== QUOTE; at += bytes[at] === BACKSLASH ? 2 : 1)
        if (bytes[at] === LINE_FEED) return at;
    } else if (byte === OPEN_OBJECT && depth > 0 && last !== COMMA && last !== OPEN_ARRAY && last !== COLON) return at;
    else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) depth++;
    else if ((byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) && --depth === 0) return at + 1;
    if (byte > SPACE) last = byte;
  }
  return -1;
}
