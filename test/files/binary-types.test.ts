import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Session } from '../../src/node.ts';
import { columnsOf, expectations, fixture } from './binary-fixtures.ts';

const session = new Session();

describe.each(expectations())('$file', ({ file, columns }) => {
  const path = fixture(`types/${file}`);

  test('reads as in pyarrow', async () => {
    expect(await columnsOf(await session.read(path))).toEqual(columns);
    if (!file.endsWith('.parquet')) expect(await columnsOf(session.fromArrow(readFileSync(path)))).toEqual(columns);
  });

  test('gives any of its columns, in any order', async () => {
    const names = Object.keys(columns).filter((_, i) => i % 3 === 0);
    const frame = (await session.read(path)).select(...names.toReversed());
    expect(await columnsOf(frame)).toEqual(Object.fromEntries(names.map((name) => [name, columns[name]])));
  });

  test.each(['arrow', 'parquet'])('keeps its types and values when written as %s', async (format) => {
    const frame = await session.read(path);
    const copy = await session.read(await frame.write({ format }));
    expect(await columnsOf(copy)).toEqual(columns);
    // Arrow has no place for the units of an interval.
    const kept = ([name]) => format === 'parquet' || name !== 'hours';
    expect(copy.dtypes.filter(kept)).toEqual(frame.dtypes.filter(kept));
  });
});
