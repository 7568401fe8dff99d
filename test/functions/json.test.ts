import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compactText } from '../../src/functions/json/compact.ts';
import { type Json, JsonReader, JsonSyntaxError } from '../../src/text/json/reader.ts';
import { cellsOf, run } from '../support/engines.ts';

const literal = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

/** JSON of a few keys and short values, often with one character changed. */
const nearlyJson = fc
  .tuple(
    fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(null, true, false, 0, -12, 0.5, 1e-7, 12345678.5, '', 'é', 'a"b', '\u0001'),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(fc.constantFrom('a', 'b'), tie('value')),
      ),
    })).value,
    fc.nat(60),
    fc.constantFrom('', ' ', ...'{}[],:"\\0-.eu'),
  )
  .map(([value, at, character]) => {
    const text = JSON.stringify(value);
    return at < text.length ? text.slice(0, at) + character + text.slice(at + 1) : text;
  });

describe('the reader', () => {
  test('takes, when strict, just what JSON.parse takes', () => {
    const reader = new JsonReader();
    const parses = (text: string): boolean => {
      try {
        JSON.parse(text);
        return true;
      } catch {
        return false;
      }
    };
    fc.assert(
      fc.property(nearlyJson, (text) => {
        const json = reader.read(text);
        expect(json !== undefined && !(json instanceof JsonSyntaxError)).toBe(parses(text));
      }),
      { numRuns: 3000 },
    );
  });

  test('keeps long integers, the order of keys and repeated keys', () => {
    const text = '{"2":9007199254740993,"1":[],"__proto__":null,"2":"x"}';
    expect(compactText(new JsonReader().read(text) as Json)).toBe(text);
  });

  test.each([
    ['{"a" 1}', 5],
    ["{'a': 1}", 1],
    ['[1, NaN]', 4],
    ['{} {}', 3],
    ['["a', 1],
    ['['.repeat(100_000), 1000],
  ])('says where the error is (%#)', (text, position) => {
    expect(new JsonReader().read(text)).toMatchObject({ position });
  });
});

test('get_json_object finds the same in bytes as in a tree', async () => {
  const rows = fc.sample(nearlyJson, { numRuns: 1500, seed: 1 }).map((text) => `(${literal(text)})`);
  const lookups = ['$.a', '$[0]', '$.b.a', '$[1].a', '$.a[0]'].map((path) => `get_json_object(c, '${path}')`);
  const answer = await run(`${lookups} FROM VALUES ${rows} t(c)`);
  expect(answer.rows.flat().filter((cell) => cell !== null).length).toBeGreaterThan(100);
});

test('from_json reads the same from bytes as from a tree', async () => {
  const odd = [
    String.raw`"\u00e9\ud83d\ude00\u20AC\/\n"`,
    String.raw`"\ud83dx"`,
    '-0',
    '-0.0',
    '1.005',
    '-1.005',
    '1e2',
    '300',
    '"7"',
    '""',
    'NaN',
    '9223372036854775807',
    '9223372036854775808',
    '-9223372036854775808',
    '123456789012345678901234.5',
    '16777217.0',
    '"2024-02-29"',
    '"2024-03-31T02:30:00.5"',
    '"2024-01-01 10:00:00+05:30"',
    '1, "a": 2',
    '1, "\\u0061": null',
  ].flatMap((value) => [`{"a":${value}}`, ` { "b" : 0, "a" : ${value} } x`]);
  const rows = [...odd, ...fc.sample(nearlyJson, { numRuns: 500, seed: 2 })].map((text) => `(${literal(text)})`);
  const scalars = 'string boolean tinyint bigint float double decimal(5,2) decimal(30,4) date timestamp timestamp_ntz';
  const schemas = [
    ...scalars.split(' ').map((type) => `a ${type}`),
    'a array<double>, b struct<a:int,b:string>, _corrupt_record string',
    'map<string,array<string>>',
    'array<struct<a:int>>',
  ];
  const calls = schemas.map((schema) => `from_json(c, '${schema}')`);
  const invalid = "(CAST(X'7B2261223A22C3227D' AS string))";
  const answer = await run(`${calls} FROM VALUES ${rows}, ${invalid} t(c)`, { timeZone: 'Europe/Berlin' });
  expect(answer.rows[0][0]).toBe('{é😀€/\n}');
});

test('keys that are escaped, or are data and never come again, are found', async () => {
  const document = `concat('{"k', id, '":0,"\\\\u0061":{"', id, '":0,"b":', id, '}}')`;
  const sums = `sum(int(get_json_object(c, '$.a.b'))), sum(from_json(c, 'a struct<b:int>').a.b)`;
  const { rows } = await run(`${sums} FROM (SELECT ${document} AS c FROM range(17000))`);
  expect(rows).toEqual([['144491500', '144491500']]);
});

test('the deepest document does not overflow the stack', async () => {
  const path = `'$' || repeat('.a', 1000)`;
  const document = `repeat('{"a":', n) || '7' || repeat('}', n)`;
  expect(await cellsOf(`get_json_object(${document}, ${path}) FROM VALUES (1000), (1001) t(n)`)).toEqual(['7', null]);
});

test.each([
  [`from_json('{}', 'a int', map('locale', 'de'))`, 'UNSUPPORTED_FEATURE'],
  [`from_json('{}', 'a string', map('singleVariantColumn', 'a'))`, 'UNSUPPORTED_FEATURE'],
  [`from_json('{}', 'a variant')`, 'UNSUPPORTED_FEATURE'],
  [`from_json('{}', 'a int', map('allowComments', 'yes'))`, 'INVALID_OPTION'],
  [`from_json('{}', 'a int', map('mode', c)) FROM VALUES ('FAILFAST') t(c)`, 'DATATYPE_MISMATCH.NON_FOLDABLE_INPUT'],
  [`to_json(map(X'61', 1))`, 'UNSUPPORTED_FEATURE'],
  [`to_json(array_repeat(named_struct(repeat('k', 100000), 1), 2000))`, 'VALUE_TOO_LARGE'],
])('%s is refused', async (sql, condition) => {
  expect(await cellsOf(sql)).toBe(condition);
});
