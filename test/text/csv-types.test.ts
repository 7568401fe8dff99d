import { describe, expect, test } from 'vitest';
import { Session } from '../../src/node.ts';
import { CHUNK, contentOf, csv, failure, seeded } from './support.ts';

const column = (cells, delimiter = ',') => `k${delimiter}v\n${cells.map((cell) => `x${delimiter}${cell}\n`).join('')}`;

describe('inference loses nothing', () => {
  test.each([
    ['int', ['2147483647', '-2147483648', '0']],
    ['bigint', ['1', '2147483648']],
    ['bigint', ['1234567890123456789', '9223372036854775807', '-9223372036854775808']],
    ['decimal(19,0)', ['1', '9223372036854775808']],
    ['decimal(38,0)', ['9'.repeat(38)]],
    ['string', ['9'.repeat(39)]],
    ['double', ['1', '0.30000000000000004', '-0.0'], ['1.0', '0.30000000000000004', '-0.0']],
    ['double', ['1.5', 'nan', '-inf', 'Infinity'], ['1.5', 'NaN', '-Infinity', 'Infinity']],
    ['decimal(17,1)', ['9007199254740993', '0.5'], ['9007199254740993.0', '0.5']],
    ['decimal(16,2)', ['99999999999999.99']],
    ['decimal(21,20)', ['0.12345678901234567891']],
    ['string', ['1e400', '1']],
    ['string', ['1e-400', '1']],
    ['string', ['1', '007']],
    ['string', ['+4915112345678']],
    ['string', ['2310009E13', '12']],
    ['string', ['(1)', '(2)']],
    ['string', ['123 456 789']],
    ['string', ['$5', '5%', '1.', '0x1F']],
    ['string', ['1', 'NA']],
    ['string', ['NaN', 'Inf']],
    ['boolean', ['true', 'FALSE', 'True'], ['true', 'false', 'true']],
    ['string', ['true', '1']],
    ['date', ['2024-02-29', '0001-01-01', '9999-12-31']],
    ['string', ['2024-02-29', '2023-02-29']],
    ['string', ['13/01/2024', '01/13/2024']],
    ['string', ['03/04/24']],
    ['timestamp', ['2024-01-01', '2024-01-01T10:00:00.5'], ['2024-01-01 00:00:00', '2024-01-01 10:00:00.5']],
    ['string', ['2024-01-01T10:00:00.123456789Z']],
    ['string', ['2024-01-01T10:00:00+99:00']],
    ['string', ['2024-01-01 24:00:00']],
  ])('%s from %j', async (type, cells, values = cells) => {
    const rows = values.map((value) => ['x', value]);
    expect(await csv(column(cells), { headerRows: 1 })).toEqual({ schema: `k string, v ${type}`, rows });
  });

  test('an address is no number with points between its thousands', async () => {
    expect((await csv(column(['192.168.100.200'], ';'))).rows).toEqual([['x', '192.168.100.200']]);
  });

  test('what first appears in row 900,000 counts', async () => {
    const frame = await new Session().read.csv(new Blob(['a,b\n', '1,1\n'.repeat(899_999), '0.5,01\n']));
    expect(await contentOf(frame.where("b <> '1'"))).toEqual({ schema: 'a double, b string', rows: [['0.5', '01']] });
  });

  test('one column settles another, and a doubt matters only where the column is used', async () => {
    expect((await csv('a;b;c;d\n1.234;0,5;03/04/2024;25/12/2024\n')).rows).toEqual([
      ['1234', '0.5', '2024-04-03', '2024-12-25'],
    ]);
    const frame = await new Session().read.csv(new Blob(['a,b\n1,03/04/2024\n']));
    expect(await frame.select('a').collect()).toEqual([{ a: 1 }]);
  });

  test('several files get one type a column', async () => {
    const frame = await new Session().read.csv([new Blob(['a,b\n1,x\n']), new Blob([]), new Blob(['B,a\ny,2.5\n'])]);
    expect(await contentOf(frame)).toEqual({
      schema: 'a double, b string',
      rows: [
        ['1.0', 'x'],
        ['2.5', 'y'],
      ],
    });
  });

  test('long numbers are read as the nearest double, and inferred as one only if their digits come back', async () => {
    const random = seeded(1);
    const digits = (count) => Array.from({ length: count }, () => Math.floor(10 * random())).join('');
    const cells = Array.from({ length: 6000 }, (_, i) => {
      const all = `${1 + (i % 9)}${digits(14 + (i % 6))}`;
      const point = 1 + Math.floor(random() * (all.length - 1));
      return i % 7 ? `${i % 2 ? '-' : ''}${all.slice(0, point)}.${all.slice(point)}` : `0.00${all}`;
    });
    cells.push('9007199254740993', '4503599627370496.5', '4503599627370497.5', '0.0000000000000000');
    const declared = await new Session().read.csv(new Blob([column(cells)]), { schema: 'v double' });
    expect((await declared.collect()).map(({ v }) => v)).toEqual(cells.map(Number));
    const some = cells.slice(0, 1500);
    const inferred = await new Session().read.csv(new Blob([`${some.map((_, i) => `c${i}`)}\n${some}\n`]));
    const bare = (text) => text.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '');
    const comesBack = (cell) => [`${+cell}`, (+cell).toPrecision(bare(cell).length)].map(bare).includes(bare(cell));
    expect(inferred.dtypes.map(([, type]) => type === 'double')).toEqual(some.map(comesBack));
  });

  test.each(['UTC', 'America/New_York', '+05:30'])(
    'timestamps are read as a cast reads them in %s',
    async (timeZone) => {
      const cells = [
        '2024-03-10 02:30:00',
        '2024-11-03T01:30:00.000001',
        '1969-12-31 23:59:59.999',
        '1600-01-01 00:00:00',
      ]
        .concat('2024-06-01 12:00', '9999-12-30 23:59:59.999999')
        .flatMap((time) =>
          (time.length > 16 ? ['', 'Z', '-03', '+05:45', '+0100', ' UTC'] : ['']).map((zone) => time + zone),
        );
      const content = `a,b\n${cells.map((cell) => `${cell},${cell}\n`).join('')}`;
      for (const type of ['timestamp', 'timestamp_ntz']) {
        const frame = await new Session({ timeZone }).read.csv(new Blob([content]), { schema: `a ${type}, b string` });
        expect(await frame.where(`a = CAST(b AS ${type})`).count()).toBe(cells.length);
      }
    },
  );
});

describe('a declared schema', () => {
  test('picks columns by name, or else renames them by position', async () => {
    expect(await csv('a,b,c\n1,007,3\n', { schema: 'C tinyint, b int' })).toEqual({
      schema: 'C tinyint, b int',
      rows: [['3', '7']],
    });
    expect((await csv('a,b\n1,2\n', { schema: 'x int, y decimal(5,2)' })).rows).toEqual([['1', '2.00']]);
    expect((await csv('p,q\n', { schema: 'x string, y string', header: false })).rows).toEqual([['p', 'q']]);
    expect(await csv('', { schema: 'x int' })).toEqual({ schema: 'x int', rows: [] });
  });

  test('reads null markers, nested values, and patterns beside ISO dates', async () => {
    expect((await csv('a,b\n"NA",NA\n3.0,"NA"\n', { schema: 'a int, b string', nullValue: 'NA' })).rows).toEqual([
      [null, null],
      ['3', 'NA'],
    ]);
    expect((await csv('a\n"[1,null]"\n', { schema: 'a array<int>' })).rows).toEqual([['[1, null]']]);
    for (const schema of [undefined, 'a date, b date'])
      expect((await csv('a,b\n03/04/24,2024-01-02\n', { schema, dateFormat: 'dd/MM/yy' })).rows).toEqual([
        ['2024-04-03', '2024-01-02'],
      ]);
  });

  test('does not guess the decimal mark that the first rows left open', async () => {
    const start = `a;b\n${`${'x'.repeat(1000)};1\n`.repeat(CHUNK / 1000)}`;
    const schema = 'b double';
    expect((await csv(`${start}y;1,5\n`, { schema })).rows.at(-1)).toEqual(['1.5']);
    for (const cell of ['1.234', '1,234'])
      expect(await failure(csv(`${start}y;${cell}\n`, { schema }))).toMatch(/line 1050: .*--decimal/);
  });

  test.each([
    ['k string, v int', ['1', '1.5'], /line 3: column `v` is int, but the cell holds '1.5'/],
    ['k string, v tinyint', ['-128', '128'], /line 3: .*'128'/],
    ['k string, v decimal(3,1)', ['99.9', '100'], /line 3: .*'100'/],
    ['k string, v double', ['1', 'n/a'], /line 3: .*--null-value 'n\/a'/],
    ['k string, v double', ['1', '"1,5"'], /line 3: .*--decimal ','/],
    ['k string, v date', ['45355'], /line 2: .*--date-format/],
    ['k string, v boolean', ['maybe'], /line 2: .*'maybe'/],
    ['k string, v array<int>', ['[x]'], /line 2: .*'\[x\]'/],
    ['k string, v int NOT NULL', ['1', ''], /line 3: column `v` is NOT NULL/],
    ['vv int', ['1'], /has a column `vv`, and the file has none/],
    ['p string, q string', ['y'], /none of the schema's names.*--no-header/],
  ])('%s refuses %j', async (schema, cells, message) => {
    expect(await failure(csv(column(cells), { schema }))).toMatch(message);
  });
});
