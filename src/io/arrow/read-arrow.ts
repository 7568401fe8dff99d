// Arrow in memory: IPC bytes, or a table of another library.

import { ScheeliteError } from '../../catalyst/errors.ts';
import { sourceInMemory } from '../../catalyst/memory-source.ts';
import type { Source } from '../../catalyst/source.ts';
import type { Field, Schema } from '../../columnar/types.ts';
import { type Batch, sliceVector, type Vector } from '../../columnar/vector.ts';
import { type ArrowArray, corrupt } from './arrow-arrays.ts';
import { type ArrowField, fieldFromArrow, withNullsOf } from './arrow-types.ts';
import { vectorFromArrow } from './import-vectors.ts';
import { asArrowError, contentsOf, MessageHeader, type Range, readFrom } from './messages.ts';
import {
  type Dictionaries,
  dictionaryId,
  dictionaryTypes,
  loadArray,
  storedColumns,
  withDictionary,
} from './record-batch.ts';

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

interface LazyBatch {
  readonly numRows: number;
  vectorAt(column: number): Vector;
}

export function arrowBatches(input: ArrowInput): ArrowBatches {
  if (ArrayBuffer.isView(input)) return ipcBatches(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  if (typeof input === 'object' && input !== null) {
    if ('getChildAt' in input && Array.isArray(input.schema?.fields)) return tableBatches(input);
    if ('byteLength' in input) return ipcBatches(new Uint8Array(input));
  }
  throw new ScheeliteError('INVALID_ARGUMENT', 'Expected Arrow IPC bytes, or a table of apache-arrow or Flechette.');
}

export function arrowSource(input: ArrowInput): Source {
  const { schema, batches } = arrowBatches(input);
  return sourceInMemory('Arrow table', schema, batches);
}

function decoding<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw asArrowError(error);
  }
}

function batchesOf(fields: readonly Field[], batches: readonly LazyBatch[]): ArrowBatches {
  const converted = batches.map((): Vector[] => []);
  return {
    schema: { fields },
    *batches(columns) {
      for (const [i, { numRows, vectorAt }] of batches.entries())
        yield {
          numRows,
          columns: columns.map((column) => (converted[i][column] ??= decoding(() => vectorAt(column)))),
        };
    },
  };
}

/** `known` says what the columns are, where that is known better than the bytes know it. */
export function ipcBatches(bytes: Uint8Array, known?: readonly Field[]): ArrowBatches {
  return decoding(() => {
    const { fields: stored, messages } = readFrom(bytes, contentsOf(bytes.length));
    const types = stored.map(({ type }) => type);
    const valueTypes = dictionaryTypes(stored);
    const bytesAt = (range: Range): Uint8Array => bytes.subarray(...range);
    let fields = known ?? stored.map(fieldFromArrow);
    let dictionaries: Dictionaries = new Map();
    const batches: LazyBatch[] = [];
    for (const message of messages) {
      if (message.kind === MessageHeader.DictionaryBatch) {
        const type = valueTypes.get(dictionaryId(message));
        if (!type) throw corrupt('a dictionary belongs to no column');
        const [values] = storedColumns(message, [type]).columns;
        dictionaries = withDictionary(dictionaries, message, loadArray(values, bytesAt, dictionaries));
        continue;
      }
      const { numRows, columns } = storedColumns(message, types);
      const current = dictionaries;
      if (!known) fields = fields.map((field, i) => withNullsOf(field, columns[i]));
      batches.push({
        numRows,
        vectorAt: (i) => vectorFromArrow(loadArray(columns[i], bytesAt, current), fields[i].type),
      });
    }
    return batchesOf(fields, batches);
  });
}

function tableBatches(table: ArrowTable): ArrowBatches {
  const declared = (table.schema.fields as ArrowField[]).map(fieldFromArrow);
  const chunks = declared.map((_, i) => (table.getChildAt(i) as { data: readonly ArrowArray[] } | null)?.data ?? []);
  const fields = declared.map((field, i) => chunks[i].reduce(withNullsOf, field));
  // Flechette's columns need not be cut into chunks at the same rows, so a batch ends wherever any chunk does.
  const ends = chunks.map((column) => {
    let end = 0;
    return column.map(({ length }) => (end += length));
  });
  if (new Set(ends.map((column) => column.at(-1) ?? 0)).size > 1) throw corrupt('its columns have different lengths');
  const cuts = [...new Set([0, ...ends.flat()])].sort((a, b) => a - b);
  const vectors = chunks.map((): Vector[] => []);
  const batches = cuts.slice(1).map((end, i) => ({
    numRows: end - cuts[i],
    vectorAt(column: number): Vector {
      const chunk = ends[column].findIndex((each) => each >= end);
      vectors[column][chunk] ??= vectorFromArrow(chunks[column][chunk], fields[column].type);
      const first = ends[column][chunk - 1] ?? 0;
      return sliceVector(vectors[column][chunk], cuts[i] - first, end - first);
    },
  }));
  return batchesOf(fields, batches);
}
