import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { csv, failure, latin1 } from './support.ts';

const HEADER = ['id', 'name', 'price', 'day'];
const ROWS = [
  ['1', 'Zoë’s café €', '1234.5', '2024-03-04'],
  ['2', 'said "hi", twice', '-7.75', '2024-01-25'],
  ['3', 'Bob', '20.25', '2023-12-31'],
];
const CLEAN = { schema: 'id int, name string, price double, day date', rows: ROWS };

const inQuotes = (cell) => `"${cell.replaceAll('"', '""')}"`;
function saved({ delimiter = ',', end = '\n', header = HEADER, rows = ROWS, quotes = (cell) => cell } = {}) {
  const cellOf = (cell) =>
    cell.includes('"') || cell.includes(delimiter.trim() || delimiter) ? inQuotes(cell) : quotes(cell);
  return [header, ...rows].map((cells) => cells.map(cellOf).join(delimiter) + end).join('');
}
const withColumn = (column, cells) => ROWS.map((row, i) => row.with(column, cells[i]));
const prices = (delimiter, ...cells) => saved({ delimiter, rows: withColumn(2, cells) });
const days = (...cells) => saved({ rows: withColumn(3, cells) });
const text = saved();
const [top, one, two, three] = text.split(/(?<=\n)/);
const utf16 = (content) => Buffer.from(content, 'utf16le');

describe('a file gives the result of the clean one', () => {
  test.each(
    Object.entries({
      'as it is': text,
      'with a byte-order mark': `\ufeff${text}`,
      'with a mark before a quote': `\ufeff${saved({ quotes: inQuotes })}`,
      'in UTF-16 with tabs': utf16(`\ufeff${saved({ delimiter: '\t', end: '\r\n' })}`),
      'in big-endian UTF-16': utf16(`\ufeff${text}`).swap16(),
      'in UTF-16 without a mark': utf16(text),
      'in Windows-1252': latin1(text.replace('’', '\x92').replace('€', '\x80')),
      'in gzip': gzipSync(text),
      'in gzip of two members': Buffer.concat([gzipSync(top + one), gzipSync(two + three)]),
      'in gzip of UTF-16': gzipSync(utf16(`\ufeff${text}`)),
      'with CRLF': saved({ end: '\r\n' }),
      'with CR': saved({ end: '\r' }),
      'with CR CR LF': saved({ end: '\r\r\n' }),
      'with no last line end': text.trimEnd(),
      'with Ctrl-Z at the end': `${text}\x1a`,
      'with semicolons': saved({ delimiter: ';' }),
      'with Ctrl-A': saved({ delimiter: '\x01' }),
      'with remarks among the rows': `${top}# first\n${one}#paused\n// back, at last\n${two}${three}# end`,
      'with bars': saved({ delimiter: '|' }),
      'with spaces after commas': saved({ delimiter: ', ' }),
      'with spaces around bars': saved({ delimiter: ' | ' }),
      'with every cell in quotes': saved({ quotes: inQuotes }),
      "with Spark's backslashes": text.replace('""hi""', '\\"hi\\"'),
      'with a sep line': `sep=;\r\n${saved({ delimiter: ';' })}`,
      'with a sep line and CR': `sep=;\r${saved({ delimiter: ';', end: '\r' })}`,
      'with a delimiter after each row': saved({ end: ',\n' }),
      'with a delimiter after each row but the header': top + saved({ end: ',\n' }).slice(top.length + 1),
      'with blank rows': `\n\n${top}\n${one}  \n,,,\n${two}\t\n${three},,,\n\n`,
      'with a title': `Sales\n${text}`,
      'with a padded title': `Sales report,,,\n,,,\n${text}`,
      'with a comma in the title': `Sales in Paris, 2024, by day\n${text}`,
      'with comments': `# Exported: today\n# a, b, c, d, e\n${text}`,
      'with details above it': `Account:,12345,,\nFrom:,2024-01-01,,\n${text}`,
      'with more title than table': `${'A line of the preamble\n'.repeat(12)}${saved({ delimiter: ';' })}`,
      'with a rule under the names': `${top}--,----,-----,---\n${one}${two}${three}`,
      'with padded names': saved({ header: [' id', 'name  ', '\tprice', 'day\xa0'] }),
      'joined to another': `\ufeff${top}${one}\ufeff${top}${two}${top}${three}`,
      'with decimal commas': prices(';', '1234,5', '-7,75', '20,25'),
      'with points between thousands': prices(';', '1.234,50', '-7,75', '20,25'),
      'with fixed spaces between thousands': prices(';', '1\xa0234,50', '-7,75', '20,25'),
      'with spaces between thousands': prices(';', '1 234,50', '-7,75', '20,25'),
      'with apostrophes between thousands': prices(';', "1'234.50", '-7.75', '20.25'),
      'with commas between thousands': prices(',', '1,234.50', '-7.75', '20.25'),
      'with exponents': prices(',', '1.2345E+3', '-775e-2', '+20.25'),
      'with a typographic minus': prices(',', '1234.5', '−7.75', '20.25'),
      'with negatives in brackets': prices(',', '1234.5', '(7.75)', '20.25'),
      'with the minus last': prices(',', '1234.5', '7.75-', '20.25'),
      'with full-width digits': prices(',', '１２３４．５', '-7.75', '20.25'),
      'with padded numbers': prices(',', ' 1234.5', '-7.75\t', '20.25\xa0'),
      'with the day first': days('04/03/2024', '25/01/2024', '31/12/2023'),
      'with the month first': days('3/4/2024', '1/25/2024', '12/31/2023'),
      'with points in dates': days('04.03.2024', '25.01.2024', '31.12.2023'),
      'with slashes after the year': days('2024/03/04', '2024/01/25', '2023/12/31'),
      'with named months': days('4 Mar 2024', '25-JAN-2024', 'December 31, 2023'),
    }),
  )('%s', async (_, content) => {
    expect(await csv(content)).toEqual(CLEAN);
    expect(await csv(content, { schema: CLEAN.schema })).toEqual(CLEAN);
  });
});

describe('a file in doubt gets a message, and the flag in it settles the matter', () => {
  const cyrillic = latin1('id,name\n1,\xc8\xe2\xe0\xed\n');
  test.each([
    ['totals', `${text}Total,,1247,\n`, /line 5: .*totals.*--skip-footer 1/, { skipFooter: 1 }],
    ['a footer', `${text}\n(3 rows)\nDone\n`, /line 6: .*--skip-footer 2/, { skipFooter: 2 }],
    ['a code fence', `\`\`\`csv\n${text}\`\`\`\n`, /line 6: .*--skip-footer 1/, { skipFooter: 1 }],
    ['units', `${top},,EUR,\n${one}${two}${three}`, /line 2: .*--header-rows 2/, { headerRows: 2 }],
    ['groups above the names', `Who,,What,\n${text}`, /line 2: .*--skip 1/, { skip: 1 }],
    ['a quote in the title', `"Best" sales\n${text}`, /line 1: text follows a closing quote/, { skip: 1 }],
    ['a quote in a remark', `${text}# so,"far\n`, /line 5: .*--comment '#'/, { comment: '#' }],
    ['a remark as wide as a row', `${top}${one}# a,b,c,d\n${two}${three}`, /line 3: .*comment/, { comment: '#' }],
    ['single quotes', text.replace(/"said.*twice"/, `'said "hi", twice'`), /line 3: the row has 5/, { quote: "'" }],
  ])('%s', async (_, content, message, options) => {
    expect(await failure(csv(content))).toMatch(message);
    expect(await csv(content, options)).toEqual(CLEAN);
  });

  test.each([
    ['a,b\n1,03/04/2024\n', /--date-format 'd\/M\/yyyy'/, { dateFormat: 'd/M/yyyy' }, [['1', '2024-04-03']]],
    ['a,b\n1,03/04/2024\n', /--date-format 'M\/d\/yyyy'/, { dateFormat: 'M/d/yyyy' }, [['1', '2024-03-04']]],
    ['t\n03-04-2024 1:02:03 PM\n', /--date-format 'd-M-yyyy'/, { dateFormat: 'd-M-yyyy' }, [['2024-04-03 13:02:03']]],
    ['a;b\nx;1.234\n', /1.234 may be.*--decimal ','/, { decimal: ',' }, [['x', '1234']]],
    ['a;b\nx;1.234\n', /--decimal '.'/, { decimal: '.' }, [['x', '1.234']]],
    [
      'x,1\ny,2\n',
      /line 1: .*--no-header/,
      { header: false },
      [
        ['x', '1'],
        ['y', '2'],
      ],
    ],
    ['a\tb\n\t$\n1\t2\n', /--header-rows 2/, { headerRows: 2 }, [['1', '2']]],
    ['a,,\nx,y,z\n', /--skip 0/, { skip: 0 }, [['x', 'y', 'z']]],
    ['{"a":1}\n', /--input-format 'json'/, { format: 'json' }, [['1']]],
    ['x,1\n', /--no-header/, { header: false }, [['x', '1']]],
    ['x,1\ny,2\n', /--header/, { header: true }, [['y', '2']]],
    ['price\n1,5\n2,25\n', /--delimiter tab/, { delimiter: 'tab' }, [['1.5'], ['2.25']]],
    ['name\nSmith, Jo\nDoe, Al\n', /--delimiter tab/, { delimiter: 'tab' }, [['Smith, Jo'], ['Doe, Al']]],
    ['a\tb\n1\t"Weird Al" Y\n', /line 2: .*--quote none/, { quote: 'none' }, [['1', '"Weird Al" Y']]],
    [
      'a,b\nx,1\ny,2\nTotal,3\n',
      /--skip-footer 0/,
      { skipFooter: 0 },
      [
        ['x', '1'],
        ['y', '2'],
        ['Total', '3'],
      ],
    ],
    [
      'a,b\nx,y\n1,2\n',
      /--header-rows 1/,
      { headerRows: 1 },
      [
        ['x', 'y'],
        ['1', '2'],
      ],
    ],
    [cyrillic, /line 2: .*--encoding/, { encoding: 'windows-1251' }, [['1', 'Иван']]],
    [latin1('id,name\n1,\xe4\xe0\n'), /line 2: .*--encoding/, { encoding: 'windows-1251' }, [['1', 'да']]],
    [latin1('id,name\n1,\x95\x5c\x8e\xa6\n'), /line 2: .*--encoding/, { encoding: 'shift_jis' }, [['1', '表示']]],
  ])('%j', async (content, message, options, rows) => {
    expect(await failure(csv(content))).toMatch(message);
    expect((await csv(content, options)).rows).toEqual(rows);
  });
});

describe('what only looks odd is data', () => {
  test.each([
    ['a,a,A,,b\n1,2,3,4,5\n', 'a int, a_2 int, A_3 int, _c3 int, b int', [['1', '2', '3', '4', '5']]],
    [
      ',name\n0,Ann\n1,Bo\n',
      '_c0 int, name string',
      [
        ['0', 'Ann'],
        ['1', 'Bo'],
      ],
    ],
    ['land,2023,2024\nx,1,2\n', 'land string, 2023 int, 2024 int', [['x', '1', '2']]],
    ['land,1/22/20\nx,1\n', 'land string, 1/22/20 int', [['x', '1']]],
    ['#id,b\n#1,2\n', '#id string, b int', [['#1', '2']]],
    ['Sales report\n\namount\n1\n', 'amount int', [['1']]],
    ['| a | b |\n|---|--:|\n| 1 | x |\n', '_c0 string, a int, b string', [[null, '1', 'x']]],
    ['a,b\n', 'a string, b string', []],
    ['name\nname\nAnn\n', 'name string', [['name'], ['Ann']]],
    [
      'a,b\nAnn,absent\nBo,3\n',
      'a string, b string',
      [
        ['Ann', 'absent'],
        ['Bo', '3'],
      ],
    ],
    [
      'a,b\n5" nail,C:\\\n"",\n',
      'a string, b string',
      [
        ['5" nail', 'C:\\'],
        ['', null],
      ],
    ],
    ['a,b\n"C:\\","x\\\\y"\n', 'a string, b string', [['C:\\', 'x\\\\y']]],
    ['a,b\r\n"x\r\n\r\ny"," z "\r\n', 'a string, b string', [['x\r\n\r\ny', ' z ']]],
    [
      'a,b\nx;y;z,p|q\nx;y;z,p|q\n',
      'a string, b string',
      [
        ['x;y;z', 'p|q'],
        ['x;y;z', 'p|q'],
      ],
    ],
    ['a\n"x;y"\n"p,q"\n', 'a string', [['x;y'], ['p,q']]],
    ['id,name\n1,x\0y\n', 'id int, name string', [['1', 'x\0y']]],
    [utf16('\ufeffa\n\ufffd\n'), 'a string', [['\ufffd']]],
    [latin1('a\ncaf\xe9'), 'a string', [['café']]],
    ['a,b\n1,', 'a int, b string', [['1', null]]],
  ])('%j', async (content, schema, rows) => expect(await csv(content)).toEqual({ schema, rows }));
});

describe('a bad file is reported with its name and line', () => {
  test.each([
    ['a,b\n"x\ny",1\n\n1,2,3\n', /t\.csv, line 5: the row has 3 cell/],
    ['a,b\r"x\ry",1\r1,2,3\r4,5\r', /line 4: the row has 3 cell/],
    ['a,b\n1,2,3\n', /line 2: the row has 3 cell/],
    ['a,b\n1,2\n3', /line 3: .*cut short/],
    ['a,b\n1,2\n3,"x\n4,5\n', /line 3: a quote .* never closed/],
    [`a,b\n0,""""\n${'1,2\n'.repeat(20_000)}3,"x\\"y"\n`, /line 20003: .*--escape '\\'/],
    [latin1('a\nx\ncaf\xc3'), /line 3: .*middle of a character/],
    [latin1('a\ncaf\xc3\xa9\ncaf\xe9 x\n'), /line 3: a byte here is not UTF-8/],
    [latin1('a\ncaf\xe9\ncaf\xc3\xa9\n'), /line 3: .*--encoding/],
    [utf16('\ufeffa\nxy').subarray(0, -1), /line 2: .*not valid utf-16le/],
    [latin1('\xff\xfe\0\0a\0\0\0'), /UTF-32/],
    [new Uint8Array(4096), /not text/],
    [Uint8Array.from({ length: 4096 }, (_, i) => (i * 37) % 251), /not text/],
    [gzipSync(text).subarray(0, -10), /gzip data is cut short or corrupt/],
    [Uint8Array.from(gzipSync(text)).fill(7, -8, -4), /gzip data is cut short or corrupt/],
    ['<!DOCTYPE html>\n<p>Not found</p>\n', /web page/],
    ['', /t\.csv: it is empty/],
    ['\ufeff\n\n', /it is empty/],
  ])('case %#', async (content, message) => expect(await failure(csv(content))).toMatch(message));

  test.each([
    [{ delimiter: '::' }, /delimiter is one ASCII character/],
    [{ delimiter: '"' }, /other than "/],
    [{ quote: '««' }, /quote is one ASCII character/],
    [{ skipFooter: -1 }, /skipFooter is a number of rows/],
    [{ padRows: 'yes' }, /padRows is true or false/],
    [{ comment: '//' }, /comment is one ASCII character/],
    [{ nullValue: 0 }, /nullValue is a string/],
    [{ headerRows: 0 }, /headerRows is a number of rows/],
    [{ encoding: 'klingon' }, /no encoding 'klingon'/],
    [{ skip: 9 }, /nothing after the first 9 line/],
  ])('%j', async (options, message) => expect(await failure(csv(text, options))).toMatch(message));
});
