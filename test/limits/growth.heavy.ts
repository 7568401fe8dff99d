// These functions multiply the size of their argument, so in a loop they would soon fill the memory.
import { describe, expect, test } from 'vitest';
import { Session } from '../../src/index.ts';

describe.each(['compiled', 'interpreted'] as const)('a result past the limit is refused, %s', (engine) => {
  test.each([
    'base64(b)',
    'to_base32(b)',
    'hex(b)',
    'overlay(b, b, 1, 0)',
    'overlay(string(b), string(b), 1, 0)',
    "encode(string(substring(b, 1, 34000000)), 'UTF-32')",
  ])('%s', async (call) => {
    const table = new Session({ engine }).fromRows([{ b: new Uint8Array(101_000_000) }], 'b binary');
    await expect(table.selectExpr(call).collect()).rejects.toMatchObject({ condition: 'VALUE_TOO_LARGE' });
  });
});
