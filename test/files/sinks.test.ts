import { expect, test } from 'vitest';
import { Session } from '../../src/node.ts';

const frame = new Session().range(70_000).selectExpr('int(id) AS id');

test.each(['arrow', 'arrow-stream', 'parquet', 'csv', 'json'])(
  '%s: a sink owns the chunks it is given',
  async (format) => {
    const expected = Buffer.from(await frame.write({ format }));
    const sinks = {
      keeps: (chunk) => chunk,
      transfers: (chunk) => new Uint8Array(structuredClone(chunk.buffer, { transfer: [chunk.buffer] })),
      overwrites(chunk) {
        const copy = chunk.slice();
        chunk.fill(7);
        return copy;
      },
    };
    for (const [name, take] of Object.entries(sinks)) {
      const parts = [];
      await frame.write(new WritableStream({ write: (chunk) => void parts.push(take(chunk)) }), { format });
      expect([name, expected.equals(Buffer.concat(parts))]).toEqual([name, true]);
    }
    expect(expected.equals(await frame.write({ format }))).toBe(true);
  },
);
