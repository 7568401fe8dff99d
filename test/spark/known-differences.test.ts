import { expect, test } from 'vitest';
import { KNOWN_DIFFERENCES } from './known-differences.ts';

const value = (type, cell) => ({ types: [type], rows: [[cell]] });
const failure = (error) => ({ error });
const NULL = value('int', null);
const BY_ZERO = 'DIVIDE_BY_ZERO';
const WRONG_TYPE = 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE';

function recognised(text, spark, ours, innerErrors = []) {
  const found = { sql: `SELECT ${text} FROM t`, options: {}, fields: [], rows: [[]] };
  return KNOWN_DIFFERENCES.find(({ matches }) => matches({ found, spark, ours, innerErrors }))?.name;
}

test.each([
  ['exp(1)', value('double', '2.7182818284590455'), value('double', '2.718281828459045'), [], /last digit/],
  ["try_add('1', 1 DIV 0)", NULL, failure(BY_ZERO), [BY_ZERO], /try_ operator/],
  ['negative(c0)', failure('NUMERIC_VALUE_OUT_OF_RANGE'), value('decimal(38,0)', '9'.repeat(38)), [], /34 digits/],
  ['collect_set(c0)', value('array<int>', '[-2, 12]'), value('array<int>', '[12, -2]'), [], /collect_set/],
  ["if(NULL, 'a', true)", failure(WRONG_TYPE), failure('DATATYPE_MISMATCH.DATA_DIFF_TYPES'), [], /two type errors/],
  ['unix_timestamp(reduce(c0, NULL, (a, b) -> b))', NULL, failure(WRONG_TYPE), [WRONG_TYPE], /void/],
  ['int(c1) + abs(c0), abs(c0)', failure('ARITHMETIC_OVERFLOW'), failure('CAST_INVALID_INPUT'), [], /repeated/],
  ["(map(c0, 1))['a']", NULL, failure('NULL_MAP_KEY'), [], /bad key/],
  ["make_timestamp(1, 1, 1, 0, 0, CAST('4295.0' AS double))", value('timestamp', '0001-01-01'), NULL, [], /seconds/],
])('knows the difference in %s', (text, spark, ours, innerErrors, name) => {
  expect(recognised(text, spark, ours, innerErrors)).toMatch(name);
});

test.each([
  ['exp(1)', value('double', '2.718281828459045'), value('double', '2.71828182846')],
  ['sqrt(2)', value('double', '1.4142135623730951'), value('double', '1.414213562373095')],
  ['sin(c0)', value('double', '0.5'), value('double', null)],
  ['try_add(c0, 1)', NULL, failure('ARITHMETIC_OVERFLOW')],
  ['negative(c0)', value('decimal(38,0)', '5'), value('decimal(38,0)', '-5')],
  ['collect_set(c0)', value('array<int>', '[1, 2]'), value('array<int>', '[1, 1, 2]')],
  ['map(c0, 1)', value('map<int,int>', '{1 -> 1}'), failure('NULL_MAP_KEY')],
  ['int(c1) + abs(c0)', failure('ARITHMETIC_OVERFLOW'), failure('CAST_INVALID_INPUT')],
  ['c0 / 0', failure(BY_ZERO), NULL],
  ['soundex(1)', failure(WRONG_TYPE), value('string', '1')],
])('does not excuse a fault in %s', (text, spark, ours) => {
  expect(recognised(text, spark, ours)).toBeUndefined();
});
