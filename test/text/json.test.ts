import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Session } from '../../src/node.ts';
import { contentOf, failure, json, latin1, read, seeded } from './support.ts';

const OBJECTS = [
  { id: 1, name: 'Zoë "}{" \\', tags: ['a'], at: { n: 1.5 } },
  { id: 2, name: null, tags: [], at: { n: 2 } },
];
const CLEAN = {
  schema: 'id bigint, name string, tags array<string>, at struct<n:double>',
  rows: [
    ['1', 'Zoë "}{" \\', '[a]', '{1.5}'],
    ['2', null, '[]', '{2.0}'],
  ],
};
const [one, two] = OBJECTS.map((object) => JSON.stringify(object));
const lines = `${one}\n${two}\n`;

describe('a file gives the result of the clean one', () => {
  test.each(
    Object.entries({
      'as lines': lines,
      'with CRLF and blank lines': `\r\n${one}\r\n \r\n${two}`,
      'as an array': JSON.stringify(OBJECTS),
      'as an indented array': JSON.stringify(OBJECTS, null, 2),
      'as indented objects': OBJECTS.map((object) => JSON.stringify(object, null, '\t')).join(''),
      'with commas after lines': `${one},\n${two},\n`,
      'as a text sequence': `\x1e${one}\n\x1e${two}\n`,
      'joined to another': `\ufeff[${one}]\n\ufeff[${two}]`,
      'in UTF-16': Buffer.from(`\ufeff${lines}`, 'utf16le'),
      'in Windows-1252': latin1(lines),
      'in gzip': gzipSync(lines),
      'with escapes': lines.replace('ë', '\\u00eb'),
    }),
  )('%s', async (_, content) => {
    expect(await read('unnamed', content)).toEqual(CLEAN);
    expect(await json(content, { schema: CLEAN.schema })).toEqual(CLEAN);
  });
});

describe('inference loses nothing', () => {
  test.each([
    ['bigint', ['1234567890123456789', '-9223372036854775808']],
    ['decimal(20,0)', ['1', '18446744073709551615']],
    ['decimal(20,1)', ['1234567890123456789', '0.5'], ['1234567890123456789.0', '0.5']],
    ['double', ['1', '12e3', 'NaN', '"-Infinity"'], ['1.0', '12000.0', 'NaN', '-Infinity']],
    ['string', ['"NaN"', 'true'], ['NaN', 'true']],
    ['string', ['1e400']],
    ['string', ['1.50', '"007"', '{"a":[1]}'], ['1.50', '007', '{"a":[1]}']],
    ['array<double>', ['[]', '[1,null,0.5]'], ['[]', '[1.0, null, 0.5]']],
    ['struct<a:bigint,b:boolean>', ['{"a":1}', '{"b":true}'], ['{1, null}', '{null, true}']],
    ['struct<__proto__:bigint>', ['{"__proto__":1}'], ['{1}']],
    ['map<string,string>', ['{}']],
    ['string', ['null'], [null]],
  ])('%s from %j', async (type, texts, values = texts) => {
    const content = texts.map((text) => `{"v":${text}}\n`).join('');
    expect(await json(content)).toEqual({ schema: `v ${type}`, rows: values.map((value) => [value]) });
  });

  test('keys that are data make a map, which holds the first rows too', async () => {
    const content = Array.from({ length: 1200 }, (_, i) => `{"v":{"k${i}":${i ? i : 0.5}}}\n`).join('');
    const { schema, rows } = await json(content);
    expect([schema, rows[0], rows[1199]]).toEqual(['v map<string,double>', ['{k0 -> 0.5}'], ['{k1199 -> 1199.0}']]);
  });

  test('a key that is respelt between rows is one column, at any depth', async () => {
    expect(await json('{"Tag":"a","at":{"X":1}}{"tag":"b","at":{"x":2.5}}')).toEqual({
      schema: 'Tag string, at struct<X:double>',
      rows: [
        ['a', '{1.0}'],
        ['b', '{2.5}'],
      ],
    });
    expect((await json('{"a":1}{"A":"x"}{"A":"y","a":2}')).schema).toBe('a bigint, A_2 string');
  });

  test('keys that differ only in case stay apart where one object has both', async () => {
    const frame = await new Session().read.json([new Blob(['{"a":1,"A":2}']), new Blob(['{"A":3}'])]);
    expect(await contentOf(frame)).toEqual({
      schema: 'a bigint, A_2 bigint',
      rows: [
        ['1', '2'],
        [null, '3'],
      ],
    });
    expect((await json('{"a":1,"A":2}{"A":3}', { schema: 'a int' })).rows).toEqual([['1'], ['3']]);
  });
});

test('rows read the same whatever the order, spacing and spelling of their keys', async () => {
  const random = seeded(4);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const VALUES = {
    id: [1, -7, null],
    é: ['', 'a"\\\n\u0001', '😀 long enough for several words', null],
    list: [[], [1.5, null, 1e21], null],
    at: [{}, { x: true }, { y: [{ z: 'q' }, null], x: false }, null],
  };
  const objects = Array.from({ length: 400 }, () =>
    Object.fromEntries(
      Object.entries(VALUES)
        .filter(() => random() < 0.8)
        .sort(() => random() - 0.8)
        .map(([key, values]) => [key, pick(values)]),
    ),
  );
  const escaped = (text) =>
    text.replace(/[^\0-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const content = objects.map((object) => pick([String, escaped])(JSON.stringify(object, null, pick([0, 0, 1, 2]))));
  const withoutNulls = (value) =>
    JSON.parse(JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? Number(part) : (part ?? undefined))));
  const frame = await new Session().read.json(new Blob([content.join('\n')]));
  expect(withoutNulls(await frame.collect())).toEqual(withoutNulls(objects));
  expect((await frame.select('é').collect()).map(({ é }) => é)).toEqual(objects.map(({ é }) => é ?? null));
  expect((await json('{"a":[1,2],"b":1,"a":[3]}{"b":2}')).rows).toEqual([
    ['[3]', '1'],
    [null, '2'],
  ]);
});

describe('a bad file is reported with its name and line', () => {
  test.each([
    ['{"a":1}\n{"a":2\n{"a":3}\n', {}, /t\.json, line 2: this is not JSON/],
    ['{"a":1}\r{"a":2}\r{"a":}\r', {}, /line 3: this is not JSON/],
    ['{"a":1}\n{"a":"x\n{"a":3}\n', {}, /line 2: .*not closed/],
    ['{"a":1}\n{"a":[1,', {}, /line 2: .*cut short/],
    ['[\n{"a":1},\n{"a":2}', {}, /line 3: the array is never closed/],
    ['[{\n"a":1,\n}]', {}, /line 2: .*Remove the comma/],
    ["{'a': None}", {}, /json\.dumps/],
    ['// rows\n{"a":1}', {}, /line 1: .*no comments/],
    ['{"a":1}\n\0\0\0\0{"a":2}\n{"a":3}\n', {}, /line 2: .*control character/],
    ['[[1,2]]', {}, /each row is an object/],
    ['a,b\n1,2\n', {}, /--input-format 'csv'/],
    [`{"a":${'['.repeat(5000)}${']'.repeat(5000)}}`, {}, /nested more than/],
    ['[]', {}, /--schema/],
    ['{"a":1}\n\n{"a":1.5}', { schema: 'a int' }, /line 3: a is int, but holds 1.5/],
    ['{"a":{"b":[1,"x"]}}', { schema: 'a struct<b:array<int>>' }, /line 1: a.b\[\] is int, but holds "x"/],
    ['{"a":"03/04/2024"}', { schema: 'a date' }, /--date-format/],
    ['{"b":1}', { schema: 'a int NOT NULL' }, /NOT NULL/],
  ])('case %#', async (content, options, message) => expect(await failure(json(content, options))).toMatch(message));
});
