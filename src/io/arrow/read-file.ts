// Streams an Arrow file or stream from disk, reading only the buffers of the wanted columns.
import type { ScheeliteError } from '../../catalyst/errors.ts';
import { PADDING } from '../../columnar/bytes.ts';
import type { Field } from '../../columnar/types.ts';
import type { Batch } from '../../columnar/vector.ts';
import { type InputFile, readRange, type TableFile, unreadable } from '../input-file.ts';
import type { ArrowArray } from './arrow-arrays.ts';
import { fieldFromArrow, withNullsOf } from './arrow-types.ts';
import { vectorFromArrow } from './import-vectors.ts';
import { asArrowError, type Contents, contentsOf, MessageHeader, type Range } from './messages.ts';
import {
  type Dictionaries,
  dictionaryId,
  dictionaryTypes,
  loadArray,
  rangesOf,
  type StoredArray,
  storedColumns,
  withDictionary,
} from './record-batch.ts';

/** Reading this many bytes more costs less than another read does. */
const CHEAP_BYTES = 1 << 14;

export async function openArrow(file: InputFile): Promise<TableFile> {
  const explained = (cause: unknown): ScheeliteError => {
    const error = asArrowError(cause);
    return error.condition === 'MALFORMED_ARROW_DATA'
      ? unreadable(file, error.reason.replace('The', 'the'), error)
      : error;
  };
  try {
    const contents = await readContents(file);
    const types = contents.fields.map(({ type }) => type);
    let fields = contents.fields.map(fieldFromArrow);
    for (const message of contents.messages.filter(({ kind }) => kind === MessageHeader.RecordBatch)) {
      const { columns } = storedColumns(message, types);
      fields = fields.map((field, i) => withNullsOf(field, columns[i]));
    }
    return {
      schema: { fields },
      async *scan({ columns }) {
        try {
          yield* batchesOf(file, contents, fields, columns);
        } catch (error) {
          throw explained(error);
        }
      },
    };
  } catch (error) {
    throw explained(error);
  }
}

async function readContents(file: InputFile): Promise<Contents> {
  const reading = contentsOf(file.size);
  let held: Uint8Array = new Uint8Array(0);
  let heldFrom = 0;
  let step = reading.next();
  while (!step.done) {
    const [start, end] = step.value;
    if (start < heldFrom || end > heldFrom + held.length)
      [held, heldFrom] = [await readRange(file, start, Math.max(end, start + CHEAP_BYTES)), start];
    step = reading.next(held.slice(start - heldFrom, end - heldFrom));
  }
  return step.value;
}

async function* batchesOf(
  file: InputFile,
  { fields: stored, messages }: Contents,
  fields: readonly Field[],
  wanted: readonly number[],
): AsyncGenerator<Batch, void> {
  const types = stored.map(({ type }) => type);
  const valueTypes = dictionaryTypes(wanted.map((column) => stored[column]));
  let dictionaries: Dictionaries = new Map();
  for (const message of messages) {
    if (message.kind === MessageHeader.RecordBatch) {
      const { numRows, columns } = storedColumns(message, types);
      const arrays = await readArrays(
        file,
        wanted.map((column) => columns[column]),
        dictionaries,
      );
      yield { numRows, columns: arrays.map((array, i) => vectorFromArrow(array, fields[wanted[i]].type)) };
      continue;
    }
    const type = valueTypes.get(dictionaryId(message));
    if (!type) continue;
    const [values] = await readArrays(file, storedColumns(message, [type]).columns, dictionaries);
    dictionaries = withDictionary(dictionaries, message, values);
  }
}

/** Buffers that lie close together are read as one. */
async function readArrays(
  file: InputFile,
  arrays: readonly StoredArray[],
  dictionaries: Dictionaries,
): Promise<ArrowArray[]> {
  const runs: { start: number; end: number; ranges: Range[] }[] = [];
  for (const range of arrays.flatMap(rangesOf).sort(([a], [b]) => a - b)) {
    const run = runs.at(-1);
    if (run && range[0] - run.end < CHEAP_BYTES) {
      run.end = Math.max(run.end, range[1]);
      run.ranges.push(range);
    } else runs.push({ start: range[0], end: range[1], ranges: [range] });
  }
  const buffers = new Map<Range, Uint8Array>();
  for (const { start, end, ranges } of runs) {
    const bytes = new Uint8Array(end - start + PADDING);
    await file.read(start, bytes.subarray(0, end - start));
    for (const range of ranges) buffers.set(range, bytes.subarray(range[0] - start, range[1] - start));
  }
  return arrays.map((array) => loadArray(array, (range) => buffers.get(range) as Uint8Array, dictionaries));
}
