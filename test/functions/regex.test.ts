import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cellsOf, run } from '../support/engines.ts';

const quoted = (text: string): string => `'${text.replace(/[\\']/g, '\\$&')}'`;
const over = (expression: string, ...texts: string[]): string =>
  `${expression} FROM VALUES ${texts.map((text) => `(${text})`)} AS t(s)`;

describe("regularExpressions: 'plain'", () => {
  const options = { regularExpressions: 'plain' } as const;
  const calls = [
    's RLIKE @',
    'regexp(s, @)',
    'regexp_like(s, @)',
    'regexp_count(s, @)',
    'regexp_extract(s, @, 0)',
    'regexp_extract_all(s, @, 0)',
    'regexp_instr(s, @)',
    "regexp_replace(s, @, '')",
    'regexp_substr(s, @)',
    'split(s, @)',
    'str_to_map(s, @)',
    "str_to_map(s, ',', @)",
    "parse_url('/?a=1', 'QUERY', @)",
    "try_parse_url('/?a=1', 'QUERY', @)",
  ];

  it.each(calls)('%s refuses operators, in a constant or in a column', async (call) => {
    for (const pattern of ["'a+'", "s || '+'"])
      expect(await cellsOf(over(call.replace('@', pattern), "'a'"), options)).toBe('REGULAR_EXPRESSION_FORBIDDEN');
  });

  it.each(calls)('%s takes plain text, however it is escaped', async (call) => {
    for (const pattern of ['|', '.'].flatMap((symbol) => [`\\${symbol}`, `[${symbol}]`, `\\Q${symbol}\\E`])) {
      const query = over(call.replace('@', quoted(pattern)), "'a|b.c'");
      expect(await cellsOf(query, options)).toEqual((await run(query)).rows?.[0]);
    }
  });

  it('leaves LIKE alone', async () => {
    expect(await cellsOf(over("s LIKE '_%b'", "'ab'"), options)).toEqual(['true']);
  });
});

describe('patterns', () => {
  it.each(['\\X', '\\b{g}', '\\N{DIGIT ONE}', '(?c)a', '\\p{InOgham}'])('%s is not supported', async (pattern) => {
    expect(await cellsOf(over(`s RLIKE ${quoted(pattern)}`, "'a'"))).toBe('UNSUPPORTED_FEATURE');
  });

  it.each(['(', '['])('refuses a deep nest of %s', async (opening) => {
    expect(await cellsOf(`'a' RLIKE repeat('${opening}', 100000)`)).toBe('INVALID_PARAMETER_VALUE.PATTERN');
  });

  it('takes a pattern that is too large for a RegExp', async () => {
    const query = over("s RLIKE repeat('a', 70000) || '.'", "repeat('a', 70001)", "'a'");
    expect(await cellsOf(query)).toEqual(['true', 'false']);
  });

  it('repeats a group over a long text without deep recursion', async () => {
    expect(await cellsOf(over("regexp_extract(s, '^(?:(a)|b)*$')", "repeat('ab', 100000)"))).toEqual(['a']);
  });

  it('takes more patterns from a column than it keeps', async () => {
    const query = "count(*) FROM range(600) WHERE CAST(id AS STRING) RLIKE '^' || id || '$'";
    expect(await cellsOf(query)).toEqual(['600']);
  });

  it('refuses a replacement that would be huge', async () => {
    const query = over("regexp_replace(s, '', repeat('b', 20000))", "repeat('a', 20000)");
    expect(await cellsOf(query)).toBe('VALUE_TOO_LARGE');
  });

  it('takes no longer for LIKE with many % than the lengths allow', async () => {
    for (const runs of [30, 300])
      expect(await cellsOf(over(`s LIKE repeat('%a_', ${runs}) || '%b'`, "repeat('a', 5000)"))).toEqual(['false']);
  });
});

describe('generated code agrees with the interpreter', () => {
  const joined = (...parts: string[]): fc.Arbitrary<string> =>
    fc.array(fc.constantFrom(...parts), { maxLength: 7 }).map((chosen) => chosen.join(''));
  const ascii = ['61', '61', '62', '2C', '20'];
  const texts = fc.array(
    fc
      .oneof(joined(...ascii), joined(...ascii, 'C3A9', 'F09F9880', 'FF', 'E4B8', 'EDA080'))
      .map((hex) => `CAST(X'${hex}' AS STRING)`),
    { minLength: 12, maxLength: 12 },
  );
  const holdsFor = (patterns: fc.Arbitrary<string>, calls: string): Promise<void> =>
    fc.assert(
      fc.asyncProperty(patterns, texts, async (pattern, rows) => {
        expect((await run(over(calls.replaceAll('@', quoted(pattern)), ...rows))).error).toBeUndefined();
      }),
      { numRuns: 40 },
    );

  it('on LIKE', () => holdsFor(joined('a', 'b', 'é', '%', '%', '_', '\\%'), "s LIKE @, s NOT LIKE ALL (@, 'a%')"));

  it('on regular expressions', () =>
    holdsFor(
      fc.constantFrom(',', 'aa', 'é', '\ufffd', '[ab]', '\\W+', '(a+)', 'a*', '(a)|b', '\\b', '(.)\\1', ''),
      `s RLIKE @, split(s, @), split(s, @, 2), regexp_replace(s, @, '<$0>'), regexp_count(s, @),
       regexp_extract(s, @, 0), regexp_extract_all(s, @, 0), str_to_map(s, 'zz', @)`,
    ));
});
