import { tableFromIPC } from '@uwdata/flechette';
import { ScheeliteError } from '../../catalyst/errors.ts';
import type { Source } from '../../catalyst/plan.ts';
import type { Field, Schema } from '../../columnar/types.ts';
import type { Batch, Vector } from '../../columnar/vector.ts';
import { type ArrowArray, corrupt } from './arrow-arrays.ts';
import { type ArrowField, fieldFromArrow } from './arrow-types.ts';
import { registerCodecs } from './codecs.ts';
import { vectorFromArrow } from './import-vectors.ts';

/** A table or record batch of Flechette or apache-arrow. They are known by shape, so any copy of either library does. */
export interface ArrowTable {
  readonly schema: { readonly fields: readonly unknown[] };
  getChildAt(index: number): unknown;
}

export type ArrowInput = Uint8Array | ArrayBuffer | ArrowTable;

/** Batches whose columns are converted when first asked for. */
export interface ArrowBatches {
  readonly schema: Schema;
  batches(columns: readonly number[]): Iterable<Batch>;
}

export function decodeArrow(bytes: Uint8Array | Uint8Array[]): ArrowTable {
  registerCodecs();
  try {
    // Flechette's typed views need the buffers to start on eight bytes.
    const aligned = [bytes].flat().map((part) => (part.byteOffset % 8 === 0 ? part : new Uint8Array(part)));
    return tableFromIPC(aligned.length === 1 ? aligned[0] : aligned, { useBigInt: true, useDecimalInt: true });
  } catch (error) {
    throw corrupt((error as Error).message.replace(/\.$/, ''), error);
  }
}

/** `fields` says what the columns are, where that is known better than the table knows it. */
export function arrowBatches(input: ArrowInput, fields?: readonly Field[]): ArrowBatches {
  const table = tableOf(input);
  const schema = { fields: fields ?? (table.schema.fields as ArrowField[]).map(fieldFromArrow) };
  const chunks = schema.fields.map(
    (_, i) => (table.getChildAt(i) as { data: readonly ArrowArray[] } | null)?.data ?? [],
  );
  const lengths = (chunks[0] ?? []).map(({ length }) => length);
  if (
    chunks.some((column) => column.length !== lengths.length || column.some(({ length }, i) => length !== lengths[i]))
  ) {
    throw corrupt('its columns are cut into chunks of different lengths');
  }
  const converted = chunks.map((): Vector[] => []);
  const vectorAt = (column: number, chunk: number): Vector =>
    (converted[column][chunk] ??= vectorFromArrow(chunks[column][chunk], schema.fields[column].type));
  return {
    schema,
    *batches(columns) {
      for (const [chunk, numRows] of lengths.entries())
        yield { numRows, columns: columns.map((column) => vectorAt(column, chunk)) };
    },
  };
}

/** Flechette takes no bytes, or zeros, for a table without columns. */
function decodeWhole(bytes: Uint8Array): ArrowTable {
  if (bytes.length < 8 || bytes.subarray(0, 4).every((byte) => byte === 0)) throw corrupt('it has no schema');
  return decodeArrow(bytes);
}

function tableOf(input: ArrowInput): ArrowTable {
  if (ArrayBuffer.isView(input)) return decodeWhole(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  if (typeof input === 'object' && input !== null) {
    if ('getChildAt' in input) return input;
    if ('byteLength' in input) return decodeWhole(new Uint8Array(input));
  }
  throw new ScheeliteError('INVALID_ARGUMENT', 'Expected Arrow IPC bytes, or a table of apache-arrow or Flechette.');
}

export function arrowSource(input: ArrowInput): Source {
  const { schema, batches } = arrowBatches(input);
  return { description: 'Arrow table', schema, isInMemory: true, scan: ({ columns }) => batches(columns) };
}
