import { expect, test } from 'vitest';
import { cellsOf } from '../support/engines.ts';

test.each([
  [`format_string('%2000000000d', 1)`, 'VALUE_TOO_LARGE'],
  [`format_string('%.2000000000f', 1D)`, 'VALUE_TOO_LARGE'],
  ['format_number(1.5, 2000000000)', 'VALUE_TOO_LARGE'],
  [`format_number(1, repeat('0', 1000000))`, 'INVALID_NUMBER_PATTERN'],
  [`format_number(1, '0#')`, 'INVALID_NUMBER_PATTERN'],
  [`format_string('%.2f', 1.5)`, 'INVALID_FORMAT_SPECIFIER'],
  [`format_string('%s %s', 1)`, 'INVALID_FORMAT_SPECIFIER'],
  [`format_string('%tY', 1L)`, 'UNSUPPORTED_FEATURE'],
  [`format_string('%h', 1)`, 'UNSUPPORTED_FEATURE'],
  [`format_string('%s', X'61')`, 'UNSUPPORTED_FEATURE'],
])('%s is refused', async (sql, condition) => {
  expect(await cellsOf(sql)).toBe(condition);
});

test('a bad template fails only the rows that reach it', async () => {
  expect(await cellsOf(`if(c > 0, format_string('%z', c), 'none') FROM VALUES (0) t(c)`)).toEqual(['none']);
});

test('a very long number format takes linear time', async () => {
  expect(await cellsOf(`length(to_char(1, repeat('9,', 200000) || '9'))`)).toEqual(['400001']);
});

test('try_to_number is null for a whole number where the format has only decimals', async () => {
  expect(await cellsOf(`try_to_number('1', '.99')`)).toEqual([null]);
});
