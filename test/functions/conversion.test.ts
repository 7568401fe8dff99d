import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { doubleText, floatText } from '../../src/text/numbers/float-text.ts';
import { scanDouble } from '../../src/text/numbers/scan-numbers.ts';
import { writeInteger } from '../../src/text/numbers/write-digits.ts';
import { writeDouble, writeFloat } from '../../src/text/numbers/write-floats.ts';
import { cellsOf, run } from '../support/engines.ts';

const sample = <T>(arbitrary: fc.Arbitrary<T>, numRuns = 20_000): T[] => fc.sample(arbitrary, { numRuns, seed: 1 });

const bytes = new Uint8Array(64);
const view = new DataView(bytes.buffer);

function written<T>(write: (view: DataView, at: number, value: T) => number, value: T): string {
  return String.fromCharCode(...bytes.subarray(3, write(view, 3, value)));
}

const digits = (maxLength: number) => fc.string({ unit: fc.constantFrom(...'01234567890059'), maxLength, size: 'max' });
const numberText = fc
  .tuple(
    fc.constantFrom('', '-', '+'),
    digits(17),
    fc.constantFrom('', '.', '.'),
    digits(8),
    fc.constantFrom('', '', '', 'e5', 'E-12', 'e-20', 'e22', ' ', 'x'),
  )
  .map((parts) => parts.join(''));

/** Short and long digits, exact halves and quarters, and the neighbours of powers of two and of ten. */
function interestingNumbers(epsilon: number): number[] {
  const powers = Array.from({ length: 220 }, (_, i) => [2 ** (i - 110), Number(`1e${(i >> 2) - 20}`)]).flat();
  const fractions = sample(fc.tuple(fc.integer(), fc.integer({ min: -8, max: 40 })));
  return [
    ...powers.flatMap((power) => [power, power * (1 + epsilon), power * (1 - epsilon / 2)]),
    ...fractions.flatMap(([whole, power]) => [whole / 2 ** power, whole / 3 ** power]),
    ...sample(numberText).map(Number),
    ...sample(fc.double(), 1000),
  ];
}

describe('the paths that work on bytes', () => {
  test('print doubles as the reference does', () => {
    expect(interestingNumbers(2 ** -52).filter((value) => written(writeDouble, value) !== doubleText(value))).toEqual(
      [],
    );
  });

  test('print floats as the reference does', () => {
    const floats = interestingNumbers(2 ** -23).map(Math.fround);
    expect(floats.filter((value) => written(writeFloat, value) !== floatText(value))).toEqual([]);
  });

  test('print integers of every length', () => {
    const small = Array.from({ length: 10_001 }, (_, i) => i);
    const values = [...small, ...sample(fc.maxSafeInteger()).map((value, i) => Math.trunc(value / 10 ** (i % 16)) + 0)];
    expect(values.filter((value) => written(writeInteger, value) !== String(value))).toEqual([]);
  });

  test('print bigints past 2^53', () => {
    const large = sample(fc.bigInt({ min: 2n ** 54n, max: 2n ** 63n - 1n }));
    const round = large.map((value) => value - (value % 10n ** 8n));
    const values = [-(2n ** 63n), ...large, ...round.flatMap((value) => [value, -value, value - 1n, 1n - value])];
    expect(values.filter((value) => written(writeInteger, value) !== String(value))).toEqual([]);
  });

  test('read a double exactly or not at all', () => {
    const scanned = (text: string): number => scanDouble(view, 0, new TextEncoder().encodeInto(text, bytes).written);
    const accepted = sample(numberText).filter((text) => !Number.isNaN(scanned(text)));
    expect(accepted.length).toBeGreaterThan(5000);
    expect(accepted.filter((text) => !Object.is(scanned(text), Number(text)))).toEqual([]);
  });
});

describe.each([
  { cast: 'TRY_CAST', ansi: true },
  { cast: 'CAST', ansi: false },
])('the engines agree on $cast', ({ cast, ansi }) => {
  const types = [
    'BOOLEAN',
    'TINYINT',
    'INT',
    'BIGINT',
    'FLOAT',
    'DOUBLE',
    'DECIMAL(7,2)',
    'DECIMAL(16,0)',
    'DECIMAL(18,9)',
    'DECIMAL(38,20)',
    'STRING',
  ];
  const rows = sample(numberText, 300).map((text) => `('${text}')`);

  test.each(types)('from %s, on both sides of each guard', async (from) => {
    const casts = types.flatMap((to) => [`${cast}(v AS ${to})`, `${cast}(array(v, NULL) AS ARRAY<${to}>)`]);
    const answer = await run(`${casts} FROM (SELECT TRY_CAST(c AS ${from}) AS v FROM VALUES ${rows} AS t(c))`, {
      ansi,
    });
    expect(answer.rows).toHaveLength(rows.length);
  });
});

test('very long numbers and exponents are read at once', async () => {
  const long = '1'.repeat(200_000);
  const values = `VALUES ('0.${long}'), ('${long}'), ('1e-2000000000'), ('0x1p-99999999999999999999') AS t(c)`;
  expect(await cellsOf(`TRY_CAST(c AS DECIMAL(5,2)) FROM ${values}`)).toEqual(['0.11', null, '0.00', null]);
  expect(await cellsOf(`float(c) FROM ${values}`)).toEqual(['0.11111111', 'Infinity', '0.0', '0.0']);
});

test('an element that is never read still fails', async () => {
  expect(await cellsOf("size(CAST(c AS ARRAY<INT>)) FROM VALUES (array('1', 'x')) AS t(c)")).toBe('CAST_INVALID_INPUT');
});

test('try_cast gives a null key where a key overflows', async () => {
  expect(await cellsOf('TRY_CAST(c AS MAP<TINYINT,INT>) FROM VALUES (map(300, 1, 2, 2)) AS t(c)')).toEqual([
    '{null -> 1, 2 -> 2}',
  ]);
});
