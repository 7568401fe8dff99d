// Streams an Arrow file or stream from disk, reading only the buffers of the wanted columns.
import { Type } from '@uwdata/flechette';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { PADDING } from '../../columnar/bytes.ts';
import { type InputFile, readRange, startsWith, type TableFile, unreadable } from '../input-file.ts';
import { corrupt } from './arrow-arrays.ts';
import type { ArrowField, ArrowType } from './arrow-types.ts';
import { DICTIONARY_BATCH, FILE_MAGIC, headLength, type Message, messageOf, SCHEMA } from './messages.ts';
import { arrowBatches, decodeArrow } from './read-arrow.ts';

interface Located extends Message {
  readonly head: Uint8Array;
  readonly bodyStart: number;
}

export async function openArrow(file: InputFile): Promise<TableFile> {
  const explained = (error: unknown): ScheeliteError => {
    if (error instanceof ScheeliteError && error.condition !== 'MALFORMED_ARROW_DATA') return error;
    return unreadable(
      file,
      error instanceof ScheeliteError ? error.reason.replace('The', 'the') : 'the Arrow data is cut short or corrupt',
      error,
    );
  };
  try {
    const messages = messagesOf(file, await streamRange(file));
    const { value: first } = await messages.next();
    if (first?.kind !== SCHEMA) throw corrupt('it does not start with a schema');
    const empty = decodeArrow(first.head);
    return {
      schema: arrowBatches(empty).schema,
      async *scan({ columns }) {
        const dictionaries: Uint8Array[] = [];
        try {
          for await (const message of messagesOf(file, await streamRange(file))) {
            if (message.kind === SCHEMA) continue;
            if (message.kind === DICTIONARY_BATCH)
              dictionaries.push(await readMessage(file, message, [[0, message.bodyLength]]));
            else {
              const batch = await readMessage(
                file,
                message,
                wantedRanges(message, empty.schema.fields as ArrowField[], new Set(columns)),
              );
              yield* arrowBatches(decodeArrow([first.head, ...dictionaries, batch])).batches(columns);
            }
          }
        } catch (error) {
          throw explained(error);
        }
      },
    };
  } catch (error) {
    throw explained(error);
  }
}

/** The file form is the stream form between a magic number and a footer. */
async function streamRange(file: InputFile): Promise<[start: number, end: number]> {
  if (!startsWith(await readRange(file, 0, 6), FILE_MAGIC)) return [0, file.size];
  const tail = await readRange(file, Math.max(0, file.size - 10), file.size);
  if (file.size < 24 || !startsWith(tail.subarray(4), FILE_MAGIC)) throw corrupt('its footer is missing');
  // Writers pad the magic number to 8 bytes, or to 64.
  const start = await readRange(file, 8, 72);
  return [
    8 + (start.findIndex((byte) => byte !== 0) & ~7),
    file.size - 10 - new DataView(tail.buffer).getInt32(0, true),
  ];
}

async function* messagesOf(file: InputFile, [start, end]: [number, number]): AsyncGenerator<Located, void> {
  for (let at = start; at < end; ) {
    const { total } = headLength(await readRange(file, at, at + 8));
    if (total === 0) return;
    if (total < 8 || at + total > end) throw corrupt('a message runs past the end');
    const head = await readRange(file, at, at + total);
    const message = messageOf(head);
    at += total + message.bodyLength;
    if (message.bodyLength < 0 || at > end) throw corrupt('a batch runs past the end');
    yield { ...message, head, bodyStart: at - message.bodyLength };
  }
}

/** What is not read stays zeros, in pages that are never touched. */
async function readMessage(
  file: InputFile,
  { head, bodyStart, bodyLength }: Located,
  ranges: readonly number[][],
): Promise<Uint8Array> {
  const shift = -head.length & 7;
  const bytes = new Uint8Array(shift + head.length + bodyLength + PADDING).subarray(0, head.length + bodyLength);
  bytes.set(head);
  await Promise.all(
    ranges.map(([start, end]) => file.read(bodyStart + start, bytes.subarray(head.length + start, head.length + end))),
  );
  return bytes;
}

const BUFFER_COUNTS = new Map<number, number>([
  [Type.Null, 0],
  [Type.RunEndEncoded, 0],
  [Type.Struct, 1],
  [Type.FixedSizeList, 1],
  ...[Type.Utf8, Type.LargeUtf8, Type.Binary, Type.LargeBinary, Type.ListView, Type.LargeListView].map(
    (id): [number, number] => [id, 3],
  ),
]);

function wantedRanges(
  { header, bodyLength }: Message,
  fields: readonly ArrowField[],
  wanted: ReadonlySet<number>,
): number[][] {
  const buffers = header.longs(2, 2);
  const variadicCounts = header.longs(4);
  const bufferCount = ({ typeId, children, mode }: ArrowType & { mode?: number }): number => {
    const isView = typeId === Type.Utf8View || typeId === Type.BinaryView;
    const own = isView
      ? 2 + (variadicCounts.shift() ?? 0)
      : typeId === Type.Union
        ? 1 + (mode ?? 0)
        : (BUFFER_COUNTS.get(typeId) ?? 2);
    return (children ?? []).reduce((count, child) => count + bufferCount(child.type), own);
  };
  const ranges: number[][] = [];
  let next = 0;
  for (const [column, { type }] of fields.entries()) {
    for (const last = next + bufferCount(type); next < last; next++) {
      const [start, end] = [buffers[2 * next], buffers[2 * next] + buffers[2 * next + 1]];
      if (!(start >= 0 && start <= end && end <= bodyLength)) throw corrupt('a buffer lies outside its batch');
      const previous = ranges.at(-1);
      if (!wanted.has(column) || start === end) continue;
      if (previous && start >= previous[1] && start - previous[1] < 64) previous[1] = end;
      else ranges.push([start, end]);
    }
  }
  return ranges;
}
