import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ScheeliteError, Session } from '../../src/node.ts';
import { columnsOf, fixture } from './binary-fixtures.ts';

const session = new Session();
const FILES = [
  'pyarrow.arrow',
  'pyarrow-lz4.arrow',
  'pyarrow-zstd.arrows',
  'pyarrow-indirect.arrows',
  'polars.arrow',
  'pyarrow-bare.parquet',
  'spark.parquet',
];
const formatOf = (name) => (name.endsWith('.parquet') ? 'parquet' : 'arrow');
const readAll = async (bytes, name) => (await session.read(bytes, { format: formatOf(name) })).toArrow();

test.each(FILES)('%s, cut short, is refused', async (name) => {
  const bytes = readFileSync(fixture(`types/${name}`));
  for (const length of [0, 3, 9, 101, (bytes.length >> 1) | 1, bytes.length - 9, bytes.length - 1]) {
    const cut = bytes.subarray(0, length);
    await expect(readAll(cut, name)).rejects.toThrow(/FAILED_READ_FILE.*(cut short|empty)/);
    if (formatOf(name) === 'arrow') expect(() => session.fromArrow(cut)).toThrow('MALFORMED_ARROW_DATA');
  }
});

// None of these files has checksums, so damage to a value goes unseen.
test.each(FILES)(
  '%s, damaged, gives rows or an error with a condition, and leaves the session usable',
  async (name) => {
    const bytes = readFileSync(fixture(`types/${name}`));
    const before = await columnsOf(await session.read(bytes));
    const errors = [];
    for (let at = 7; at < bytes.length; at += Math.floor(bytes.length / 25) | 1)
      await readAll(bytes.with(at, bytes[at] ^ 0x7f), name).catch((error) => errors.push(error));
    expect(errors.length).toBeGreaterThan(0);
    expect(errors.filter((error) => !(error instanceof ScheeliteError))).toEqual([]);
    expect(await columnsOf(await session.read(bytes))).toEqual(before);
  },
);

test('streams that were joined are not taken for the first alone', async () => {
  const stream = await session.range(2).toArrow();
  expect(() => session.fromArrow(Buffer.concat([stream, stream]))).toThrow('read them apart');
});
