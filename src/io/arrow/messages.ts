// Where the messages of an Arrow file or stream lie. One walk serves bytes in memory and files on disk.

import { Version } from '@uwdata/flechette';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { VectorTooLarge } from '../../columnar/builder.ts';
import { viewOf } from '../../columnar/bytes.ts';
import { startsWith } from '../bytes.ts';
import { corrupt } from './arrow-arrays.ts';
import type { ArrowField } from './arrow-types.ts';
import { FlatTable } from './flat-table.ts';
import { tooMuchInBatch } from './indirect-layouts.ts';
import { fieldsIn } from './schema-message.ts';

export const FILE_MAGIC = 'ARROW1';
export const MessageHeader = { Schema: 1, DictionaryBatch: 2, RecordBatch: 3 } as const;
/** A file ends with the length of its footer and the magic number. */
const TAIL_LENGTH = 4 + FILE_MAGIC.length;

export type Range = readonly [start: number, end: number];

/** A computation that yields each range that it needs, and is resumed with those bytes. */
export type Reading<Result> = Generator<Range, Result, Uint8Array>;

export interface Message {
  readonly kind: number;
  readonly version: number;
  readonly header: FlatTable;
  readonly bodyStart: number;
  readonly bodyLength: number;
}

export interface Contents {
  readonly fields: readonly ArrowField[];
  /** Dictionaries and record batches, in the order in which they apply. */
  readonly messages: readonly Message[];
}

const int32At = (bytes: Uint8Array, at: number): number => viewOf(bytes).getInt32(at, true);

/** Runs a reading over bytes in memory. */
export function readFrom<Result>(bytes: Uint8Array, reading: Reading<Result>): Result {
  let step = reading.next();
  while (!step.done) step = reading.next(bytes.subarray(...step.value));
  return step.value;
}

/** Before version 0.15 a stream had no marker, so it is known by the message that holds its schema. */
export function startsOldStream(start: Uint8Array): boolean {
  try {
    const length = int32At(start, 0);
    const message = FlatTable.rootOf(start.subarray(0, 4 + length), 4);
    const isSchema = message.byte(1) === MessageHeader.Schema && message.has(2) && message.long(3) === 0;
    return length > 0 && length % 4 === 0 && isSchema && message.short(0) >= 0 && message.short(0) <= Version.V5;
  } catch {
    return false;
  }
}

export function* contentsOf(size: number): Reading<Contents> {
  if (size < 8) throw corrupt('it has no schema');
  return yield* startsWith(yield [0, FILE_MAGIC.length], FILE_MAGIC) ? fileContents(size) : streamContents(size);
}

/** Only the footer can be relied on: Polars, for one, does not frame the schema at the start as a stream would. */
function* fileContents(size: number): Reading<Contents> {
  const end = size - TAIL_LENGTH;
  const tail = yield [Math.max(0, end), size];
  if (!startsWith(tail.subarray(4), FILE_MAGIC)) throw corrupt('its footer is missing');
  const start = end - int32At(tail, 0);
  if (!(start >= 8 && start < end)) throw corrupt('its footer is longer than the file');
  const footer = FlatTable.rootOf(yield [start, end]);
  const messages: Message[] = [];
  for (const [slot, kind] of [
    [2, MessageHeader.DictionaryBatch],
    [3, MessageHeader.RecordBatch],
  ]) {
    const blocks = footer.longs(slot, 3);
    for (let i = 0; i < blocks.length; i += 3) {
      const message = yield* messageAt(blocks[i], start);
      if (message?.kind !== kind) throw corrupt('a batch is not where the footer says');
      messages.push(message);
    }
  }
  return { fields: fieldsIn(footer.table(1)), messages };
}

function* streamContents(size: number): Reading<Contents> {
  const schema = yield* messageAt(0, size);
  if (schema?.kind !== MessageHeader.Schema) throw corrupt('it does not start with a schema');
  const messages: Message[] = [];
  // The format allows a stream to end without its end marker.
  for (let at = schema.bodyStart + schema.bodyLength; at < size; ) {
    const message = yield* messageAt(at, size);
    if (!message) {
      if (size - at > 8 && (yield [at + 8, Math.min(size, at + 16)]).some((byte) => byte !== 0))
        throw corrupt('more follows the end of the stream. If streams were joined, read them apart');
      break;
    }
    if (message.kind !== MessageHeader.DictionaryBatch && message.kind !== MessageHeader.RecordBatch)
      throw corrupt('a message is not a batch');
    messages.push(message);
    at = message.bodyStart + message.bodyLength;
  }
  return { fields: fieldsIn(schema.header), messages };
}

/** Gives nothing for the end marker. */
export function* messageAt(at: number, end: number): Reading<Message | undefined> {
  if (!(at >= 0 && at + 4 <= end)) throw corrupt('a message runs past the end');
  const first = yield [at, Math.min(end, at + 8)];
  // Before version 0.15, the length had no marker in front of it.
  const prefix = int32At(first, 0) === -1 ? 8 : 4;
  const length = int32At(first, prefix - 4);
  if (length === 0) return undefined;
  const bodyStart = at + prefix + length;
  if (length < 0 || bodyStart > end) throw corrupt('a message runs past the end');
  const message = FlatTable.rootOf(yield [at, bodyStart], prefix);
  const [version, bodyLength] = [message.short(0), message.long(3)];
  if (version < Version.V4) throw corrupt('a message is in no format since Arrow 0.8');
  if (bodyLength < 0 || bodyStart + bodyLength > end) throw corrupt('a batch runs past the end');
  return { kind: message.byte(1), version, header: message.table(2), bodyStart, bodyLength };
}

/** A read outside a message, or a decompressor's complaint, as an error with a condition. */
export function asArrowError(error: unknown): ScheeliteError {
  if (error instanceof VectorTooLarge) return tooMuchInBatch(error);
  return error instanceof ScheeliteError ? error : corrupt('a message cannot be decoded', error);
}
