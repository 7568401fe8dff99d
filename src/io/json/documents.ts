// The top-level values of a JSON file: one a line, spread over lines, or the elements of one array.
import { decodeUtf8 } from '../../columnar/utf8.ts';
import { JsonObject, JsonReader, JsonSyntaxError } from '../../functions/json/reader.ts';
import { badRecord, type InputFile } from '../input-file.ts';
import { TextBuffer } from '../text/text-buffer.ts';

const [LINE_FEED, SPACE, QUOTE, COMMA, OPEN_ARRAY, BACKSLASH, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [
  10, 32, 34, 44, 91, 92, 93, 123, 125,
];

export interface Documents {
  readonly objects: readonly JsonObject[];
  fail(index: number, reason: string): never;
}

export const fileJsonReader = (): JsonReader => new JsonReader({ nonNumericNumbers: true });

export async function* documentsOf(file: InputFile, encoding: string | undefined): AsyncGenerator<Documents, void> {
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
      const objects: JsonObject[] = [];
      const starts: number[] = [];
      for (at = 0; at < length; at++) {
        const byte = bytes[at];
        if (byte <= SPACE || (byte === COMMA && isInArray)) continue;
        if (byte === (isInArray ? CLOSE_ARRAY : OPEN_ARRAY)) {
          isInArray = !isInArray;
          continue;
        }
        if (byte !== OPEN_OBJECT) failAt(at, 'expected an object, since each row is one: {"name": value, …}.');
        const end = objectEnd(bytes, at, length);
        if (end < 0 && !isLast) break;
        const text = decodeUtf8(bytes.subarray(at, end < 0 ? length : end));
        const object = reader.read(text);
        if (object instanceof JsonSyntaxError) {
          const linesIn = text.slice(0, object.position).trimEnd().split('\n').length - 1;
          throw badRecord(file, buffer.lineAt(at) + linesIn, `this is not JSON: ${object.reason}.`);
        }
        if (object instanceof JsonObject) objects.push(object);
        starts.push(at);
        at = end - 1;
      }
      if (objects.length > 0) yield { objects, fail: (index, reason) => failAt(starts[index], reason) };
    } while (!buffer.isLast);
    if (isInArray) failAt(buffer.length, 'the array is never closed. Is the file cut short?');
  } finally {
    await buffer.close();
  }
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
    } else if (byte === OPEN_OBJECT && depth > 0 && last !== COMMA && last !== OPEN_ARRAY && last !== 58) return at;
    else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) depth++;
    else if ((byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) && --depth === 0) return at + 1;
    if (byte > SPACE) last = byte;
  }
  return -1;
}
