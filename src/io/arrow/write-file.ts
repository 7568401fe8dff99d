// Writes Arrow a batch at a time. Flechette encodes whole tables only, so each batch is cut out of a stream of its own.

import { Version } from '@uwdata/flechette';
import type { Schema } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import { joinBytes } from '../streams.ts';
import { FILE_MAGIC, type Message, messageAt, readFrom } from './messages.ts';
import { encodeArrow } from './write-arrow.ts';

const END_OF_STREAM = Uint8Array.of(255, 255, 255, 255, 0, 0, 0, 0);

interface Block {
  readonly offset: number;
  readonly headLength: number;
  readonly bodyLength: number;
}

const firstMessage = (bytes: Uint8Array): Message => readFrom(bytes, messageAt(0, bytes.length)) as Message;

export async function* arrowChunks(
  schema: Schema,
  batches: AsyncIterable<Batch>,
  form: 'file' | 'stream',
): AsyncGenerator<Uint8Array, void> {
  const empty = encodeArrow(schema, []);
  const schemaMessage = empty.subarray(0, firstMessage(empty).bodyStart);
  const magic = new TextEncoder().encode(FILE_MAGIC);
  const start = form === 'file' ? joinBytes([magic, new Uint8Array(2), schemaMessage]) : schemaMessage;
  yield start;
  const blocks: Block[] = [];
  let offset = start.length;
  for await (const batch of batches) {
    const message = encodeArrow(schema, [batch]).subarray(schemaMessage.length);
    const { bodyStart, bodyLength } = firstMessage(message);
    blocks.push({ offset, headLength: bodyStart, bodyLength });
    offset += bodyStart + bodyLength;
    yield message.subarray(0, bodyStart + bodyLength);
  }
  yield END_OF_STREAM;
  if (form === 'stream') return;
  const footer = footerOf(schemaMessage, blocks);
  yield joinBytes([footer, new Uint8Array(Int32Array.of(footer.length).buffer), magic]);
}

/** A flatbuffer: the footer's table, its list of blocks, and then the schema's message, which the table points into. */
function footerOf(schemaMessage: Uint8Array, blocks: readonly Block[]): Uint8Array {
  const [slotsAt, tableAt, blocksAt] = [4, 16, 36];
  const schemaAt = blocksAt + 4 + 24 * blocks.length;
  const bytes = new Uint8Array(schemaAt + schemaMessage.length);
  const view = new DataView(bytes.buffer);
  const point = (from: number, to: number): void => view.setInt32(from, to - from, true);
  point(0, tableAt);
  // The sizes of this list and of the table, then the places of its version, schema, dictionaries (none) and batches.
  for (const [i, value] of [12, 16, 12, 4, 0, 8].entries()) view.setUint16(slotsAt + 2 * i, value, true);
  view.setInt32(tableAt, tableAt - slotsAt, true);
  point(tableAt + 4, schemaAt + firstMessage(schemaMessage).header.position);
  point(tableAt + 8, blocksAt);
  view.setInt16(tableAt + 12, Version.V5, true);
  view.setInt32(blocksAt, blocks.length, true);
  for (const [i, block] of blocks.entries()) {
    for (const [j, value] of [block.offset, block.headLength, block.bodyLength].entries())
      view.setBigInt64(blocksAt + 4 + 24 * i + 8 * j, BigInt(value), true);
  }
  bytes.set(schemaMessage, schemaAt);
  return bytes;
}
