// The files that test/fixtures/binary/make.py wrote, and our values in the form that its cells.py gives pyarrow's.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { valuesOf } from '../../src/columnar/reader.ts';
import { childFields } from '../../src/columnar/type-traits.ts';
import { arrowBatches } from '../../src/io/arrow/read-arrow.ts';

export const fixture = (name) => fileURLToPath(new URL(`../fixtures/binary/${name}`, import.meta.url));

export const expectations = () =>
  readFileSync(fixture('expected.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

const NOT_FINITE = { NaN: 'nan', Infinity: 'inf', '-Infinity': '-inf' };

function cell(value, type) {
  if (value === null) return null;
  const inner = childFields(type).map((child) => child.type);
  if (type.kind === 'array') return value.map((element) => cell(element, inner[0]));
  if (type.kind === 'map') return value.keys.map((key, i) => [cell(key, inner[0]), cell(value.values[i], inner[1])]);
  if (type.kind === 'struct') return value.map((field, i) => cell(field, inner[i]));
  if (type.kind === 'binary') return Buffer.from(value).toString('hex');
  if (type.kind === 'float' || type.kind === 'double') return NOT_FINITE[value] ?? value;
  return type.kind === 'date' || type.kind === 'boolean' ? value : String(value);
}

export async function columnsOf(frame) {
  const { schema, batches } = arrowBatches(await frame.toArrow());
  return Object.fromEntries(
    schema.fields.map(({ name, type }, i) => [
      name,
      [...batches([i])].flatMap(({ columns }) => valuesOf(columns[0]).map((value) => cell(value, type))),
    ]),
  );
}

/** The first column's values. */
export const firstColumn = async (frame) => (await frame.collect()).map((row) => Object.values(row)[0]);

/** Arrow or Parquet bytes as a Blob that counts how many of them are read. */
export function countingBlob(bytes) {
  const blob = Object.assign(new Blob([bytes]), { bytesRead: 0 });
  blob.slice = (start, end) => {
    blob.bytesRead += end - start;
    return new Blob([bytes.subarray(start, end)]);
  };
  return blob;
}
