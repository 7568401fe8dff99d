// The top-level values of a JSON file: one a line, spread over lines, or the elements of one array.

import { shortened } from '../../catalyst/errors.ts';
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

/** Hands over each row as it is parsed, so that its tree dies young, and yields the count of each stretch. */
export async function* visitDocuments(
  file: InputFile,
  encoding: string | undefined,
  visit: (object: JsonObject, row: number) => void,
): AsyncGenerator<number, void> {
  const buffer = new TextBuffer(file, encoding);
  const reader = fileJsonReader();
  const failAt = (position: number, reason: string): never => {
    throw badRecord(file, buffer.lineAt(position), reason);
  };
  let isInArray = false;
  let at = 0;
  try {
    do {
      await buffer.fill(at, buffer.linesBefore(at));
      const { bytes, length, isLast } = buffer;
      let count = 0;
      for (at = 0; at < length; at++) {
        const byte = bytes[at];
        if (isSpace(byte) || byte === COMMA || byte === RECORD_SEPARATOR) continue;
        // Files that were joined end to end may repeat their byte-order mark.
        if (hasByteOrderMark(bytes, at)) {
          at += 2;
          continue;
        }
        if (byte === (isInArray ? CLOSE_ARRAY : OPEN_ARRAY)) {
          isInArray = !isInArray;
          continue;
        }
        if (byte !== OPEN_OBJECT) failAt(at, notAnObject(bytes.subarray(at, Math.min(length, at + 200)), isInArray));
        const end = objectEnd(bytes, at, length);
        if (end < 0 && !isLast) break;
        const text = decodeUtf8(bytes.subarray(at, end < 0 ? length : end));
        const object = reader.read(text);
        if (object instanceof JsonSyntaxError) {
          const linesIn = text.slice(0, object.position).trimEnd().split(LINE_END).length - 1;
          const reason = `this is not JSON: ${object.reason}.${adviceOn(text, object.position, end < 0)}`;
          throw badRecord(file, buffer.lineAt(at) + linesIn, reason);
        }
        try {
          visit(object as JsonObject, count++);
        } catch (error) {
          if (error instanceof Misfit) failAt(at, error.message);
          throw error;
        }
        at = end - 1;
      }
      if (count > 0) yield count;
    } while (!buffer.isLast);
    if (isInArray) failAt(buffer.length, 'the array is never closed. Is the file cut short?');
  } finally {
    await buffer.close();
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
