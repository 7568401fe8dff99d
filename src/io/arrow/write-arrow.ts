import { nullType, type Table, Type, tableToIPC } from '@uwdata/flechette';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { quoted } from '../../catalyst/suggest.ts';
import { countZeros } from '../../columnar/bitmap.ts';
import { bytesOf } from '../../columnar/bytes.ts';
import { countingUp, takeVector } from '../../columnar/gather.ts';
import { hasOffsets, storageOf } from '../../columnar/storage.ts';
import type { Schema } from '../../columnar/types.ts';
import { type Batch, isNarrow, sliceVector, type Vector } from '../../columnar/vector.ts';
import { schemaToArrow } from './write-schema.ts';

/** The encoder takes types from the schema, and asks a batch only whether it is a dictionary. */
const NOT_A_DICTIONARY = { typeId: Type.NONE };
const NO_VALIDITY = new Uint8Array(0);

export function encodeArrow(schema: Schema, batches: readonly Batch[]): Uint8Array {
  const arrowSchema = schemaToArrow(schema);
  const children = arrowSchema.fields.map(({ name, type }, i) => ({
    type,
    data: batches.map((batch) => arrayOf(batch.columns[i], name)),
  }));
  // The encoder takes a batch's length from its first column. One without buffers gives it to a batch that has none.
  if (children.length === 0)
    children.push({
      type: nullType(),
      data: batches.map(({ numRows }) => ({ type: NOT_A_DICTIONARY, length: numRows, nullCount: numRows })),
    });
  // The encoder reads only these properties of a table, its columns and their batches.
  return tableToIPC({ schema: arrowSchema, children } as unknown as Table, { format: 'stream' }) as Uint8Array;
}

/** The vector with offsets from 0, no dictionary and nothing beyond its rows, in the shape that Flechette encodes. */
function arrayOf(given: Vector, column: string): object {
  const vector =
    given.dictionary || isNarrow(given) || hasNullKeys(given) ? takeVector(given, countingUp(given.length)) : given;
  if (hasNullKeys(vector)) {
    throw new ScheeliteError(
      'NULL_MAP_KEY',
      `Column ${quoted(column)} has a map with a null key, which Arrow and Parquet cannot hold. Write its map_entries instead.`,
    );
  }
  const { length, validity, values } = vector;
  const storage = storageOf(vector.type);
  const frame = {
    type: NOT_A_DICTIONARY,
    length,
    nullCount: storage === 'none' ? length : validity ? countZeros(validity, length) : 0,
    validity: validity ?? NO_VALIDITY,
  };
  if (!hasOffsets(storage))
    return { ...frame, values, children: vector.children.map((child) => arrayOf(child, column)) };
  const [start, end] = [vector.offsets[0], vector.offsets[length]];
  const offsets = start === 0 ? vector.offsets : vector.offsets.map((offset) => offset - start);
  if (storage === 'bytes') return { ...frame, offsets, values: bytesOf(vector.bytes, start, end) };
  const children = vector.children.map((child) => arrayOf(sliceVector(child, start, end), column));
  return {
    ...frame,
    offsets,
    children:
      storage === 'map' ? [{ ...frame, length: end - start, nullCount: 0, validity: NO_VALIDITY, children }] : children,
  };
}

function hasNullKeys({ type, children: [keys], offsets, length }: Vector): boolean {
  if (type.kind !== 'map' || !keys) return false;
  return (
    keys.validity !== null ||
    Boolean(keys.dictionary?.validity) ||
    (keys.type.kind === 'void' && offsets[length] > offsets[0])
  );
}
