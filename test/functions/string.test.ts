import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { paddedView } from '../../src/columnar/bytes.ts';
import { indexOfBytes, lastIndexOfBytes } from '../../src/functions/string/search.ts';
import { cellsOf, run } from '../support/engines.ts';

const bytesFrom = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((chosen) => Buffer.from(chosen.join(''), 'hex'));

describe('searching bytes', () => {
  it('finds what Buffer finds, and nothing outside the range', () => {
    const pieces = ['00', '01', '80', 'ff'];
    fc.assert(
      fc.property(bytesFrom(pieces, 60), bytesFrom(pieces, 4), (text, needle) => {
        const surrounded = paddedView(Buffer.concat([needle, text, needle]));
        const args = [
          surrounded,
          needle.length,
          needle.length + text.length,
          paddedView(needle),
          0,
          needle.length,
        ] as const;
        const shifted = (index: number) => (index < 0 ? -1 : index + needle.length);
        expect(indexOfBytes(...args)).toBe(shifted(text.indexOf(needle)));
        if (needle.length > 0) expect(lastIndexOfBytes(...args)).toBe(shifted(text.lastIndexOf(needle)));
      }),
      { numRuns: 2000 },
    );
  });
});

describe('the engines agree', () => {
  const ascii = ['61', '61', '5a', '20', '2e', '7b'];
  const valid = [...ascii, 'c3a9', 'c39f', 'c8ba', 'd096', 'e4b8ad', 'efbfbd', 'f09f9880', 'f0909080'];
  const invalid = [...valid, '80', 'a9', 'c0', 'c3', 'e4', 'e4b8', 'eda080', 'f0', 'f09f', 'f5', 'ff'];
  const calls = [
    'upper(s), lower(s), initcap(s), length(s), ascii(s), is_valid_utf8(s), base64(s), mask(s)',
    'substring(s, n), substring(s, n, 5), substring(s, -4), left(s, n), right(s, n), overlay(s, p, n)',
    "instr(s, p), instr(s, 'é'), locate(p, s, n), contains(s, 'a a'), startswith(s, p), endswith(s, p)",
    "btrim(s, p), btrim(s, 'aZ'), lpad(s, 9 * n, p), rpad(s, n, p), repeat(s, n), translate(s, 'a.', 'b')",
    "replace(s, p, 'é'), split_part(s, p, n | 1), split_part(s, ' ', -2), substring_index(s, p, n)",
  ];
  const text = (bytes: Buffer) => `CAST(X'${bytes.toString('hex')}' AS STRING)`;

  it.each(Object.entries({ ascii, valid, invalid }))('on %s text', async (_, pieces) => {
    const row = fc.tuple(bytesFrom(pieces, 40), bytesFrom(pieces, 2), fc.integer({ min: -12, max: 40 }));
    const rows = fc.sample(row, { numRuns: 300, seed: 1 }).map(([s, p, n]) => `(${text(s)}, ${text(p)}, ${n})`);
    for (const list of calls) expect((await run(`${list} FROM VALUES ${rows} AS t(s, p, n)`)).error).toBeUndefined();
  });
});

describe('a result that is too large is refused', () => {
  it.each([
    'repeat(s, n)',
    'space(n)',
    'lpad(s, n)',
    "rpad(s, n, 'éa')",
    "lpad(X'00', n)",
    'randstr(2147483647)',
    "replace(repeat(s, 200), 'a', repeat(s, 1000000))",
    'concat_ws(repeat(s, 1000000), array_repeat(s, 200))',
  ])('%s', async (call) => {
    expect(await cellsOf(`${call} FROM VALUES ('ab', 2147483647) AS t(s, n)`)).toBe('VALUE_TOO_LARGE');
  });
});

it('gives null for a null threshold of levenshtein, as the generated code of Spark does', async () => {
  expect(await cellsOf("levenshtein('a', 'b', n) FROM VALUES (NULL), (1) AS t(n)")).toEqual([null, '1']);
});
