import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Session as PortableSession } from '../../src/index.ts';
import { ScheeliteError, Session } from '../../src/node.ts';
import { Records } from '../../src/text/csv/records.ts';
import { CHUNK, contentOf, csv, failure, json, seeded } from './support.ts';

const TRICKY = '"a""\r\n€😀",7\r\n\r\nv,n\r\n "" ,8\r';

describe('a chunk may end anywhere', () => {
  test.each(['"', '\\'])('in cells whose quotes are escaped by %s', (character) => {
    const random = seeded(2);
    const pick = (choices) => choices[Math.floor(random() * choices.length)];
    const piece = () => pick(['', 'a', 'long text', 'é', '"', ',', '\n', '\r', '\\', ' ']);
    const rows = Array.from({ length: 30 }, () => [`${piece()}x${piece()}`, piece() + piece(), piece()]);
    const escaped = (cell) => cell.replace(character === '"' ? /"/g : /["\\]/g, `${character}$&`);
    const line = (cells) => cells.map((cell) => (/[",\r\n]/.test(cell) ? `"${escaped(cell)}"` : cell));
    const text = rows.map((cells) => line(cells) + pick(['\n', '\r\n', '\r'])).join('');
    const bytes = Buffer.from(`${text}        `);
    const length = bytes.length - 8;
    const records = new Records({ delimiter: ',', quote: '"', escape: character });
    const found = () => Array.from({ length: records.count }, (_, record) => records.texts(record));
    for (let end = 0; end <= length; end++) {
      records.scan(bytes, end, false);
      const [before, used, lines] = [found(), records.used, records.lines];
      records.scan(bytes.subarray(used), length - used, true);
      expect(JSON.stringify([...before, ...found()])).toBe(JSON.stringify(rows));
      expect(lines + records.lines).toBe(text.match(/\r\n?|\n/g)?.length);
    }
  });

  /** The first chunk ends `offset` bytes into `tail`. Blank lines cost the least to pass over. */
  function across(head, tail, offset, encoding = 'utf8' as BufferEncoding) {
    const [start, end] = [head, tail].map((text) => Buffer.from(text, encoding));
    return Buffer.concat([start, Buffer.alloc(CHUNK - start.length - offset).fill(' ', encoding), end]);
  }

  test.each(['utf8', 'utf16le'] as const)('in a CSV file in %s', async (encoding) => {
    const head = `\ufeffv,n\r\n${'x,1\r\n'.repeat(40)}`;
    const step = encoding === 'utf8' ? 1 : 2;
    for (let offset = 0; offset <= (step === 1 ? Buffer.byteLength(TRICKY) + 1 : 26); offset += step) {
      const { rows } = await csv(across(head, `\n${TRICKY}`, offset, encoding), { delimiter: ',' });
      expect(rows.slice(39)).toEqual([
        ['x', '1'],
        ['a"\r\n€😀', '7'],
        ['', '8'],
      ]);
    }
  });

  test('in a JSON file', async () => {
    const tail = '{"a":"\\"€}"},\r\n{"a":[1]}]';
    for (let offset = 0; offset <= Buffer.byteLength(tail); offset++)
      expect((await json(across('[', tail, offset), { schema: 'a string' })).rows).toEqual([['"€}'], ['[1]']]);
  });

  test('in a number of a JSON file, whose start alone would be no double', async () => {
    const tail = '{"a":9.5371003333364719}]';
    expect((await json(across('[', tail, tail.length - 3))).schema).toBe('a double');
  });

  test('lines are counted, and a footer is found, across chunks', async () => {
    const body = `a,b\r\n${`"${'x'.repeat(1000)}\r\n",1\r\n`.repeat(2500)}`;
    expect(await failure(csv(`${body}1,2,3\r\n`))).toMatch(/line 5002: /);
    expect(await failure(csv(`${body}Total,2500\r\n`))).toMatch(/line 5002: .*totals/);
    expect((await csv(`${body}one\ntwo\n`, { skipFooter: 2 })).rows).toHaveLength(2500);
    expect((await csv(`${body}Total,2500\n`, { skipFooter: 0 })).rows).toHaveLength(2501);
    expect((await csv(`${body}n\n5\n`, { skip: 5001 })).rows).toEqual([['5']]);
    expect(await failure(json(`${`{"a":"${'x'.repeat(1000)}"}\n`.repeat(2500)}{]`))).toMatch(/line 2501: /);
  });

  test('a cell may be longer than a chunk', async () => {
    const long = 'é"\n'.repeat(CHUNK / 4);
    const { rows } = await csv(gzipSync(`a,b\n"${long.replaceAll('"', '""')}",1\nx,2\n`, { level: 1 }));
    expect([rows[0][0] === long, rows[1]]).toEqual([true, ['x', '2']]);
  });
});

test('bytes, Blobs and streams read alike, and more than once', async () => {
  const bytes = new TextEncoder().encode(`v,n\n${TRICKY}`);
  const single = () => Readable.from([...bytes].map((byte) => Uint8Array.of(byte)));
  const inputs = [
    () => bytes,
    () => bytes.buffer,
    () => Uint8Array.of(0, ...bytes, 0).subarray(1, -1),
    () => new Blob([bytes]),
    () => new Blob([gzipSync(bytes)]).stream(),
    () => Readable.toWeb(single()),
    () => Readable.from(['v,n\n', TRICKY]),
    single,
  ];
  const expected = {
    schema: 'v string, n int',
    rows: [
      ['a"\r\n€😀', '7'],
      ['', '8'],
    ],
  };
  for (const session of [new Session(), new PortableSession()]) {
    for (const input of inputs) {
      const frame = await session.read(input() as Blob);
      expect([await contentOf(frame), await contentOf(frame)]).toEqual([expected, expected]);
    }
  }
});

test.each([
  ['csv', 'id,text,day\n1,"é, ""x""\n",2024-01-31\n2.5,y,2024-02-01 10:00:00\n'],
  ['json', '[{"a":1,"b":["é\\n",null]},\n{"a":-2.5e3,"c":{"d":true}}]'],
] as const)('damaged %s is read or refused, and never crashes', async (format, text) => {
  const bytes = Buffer.from(text);
  const random = seeded(3);
  const session = new Session({ engine: 'interpreted' });
  for (let at = 0; at < bytes.length; at++) {
    const changed = (byte) => Uint8Array.from(bytes).fill(byte, at, at + 1);
    for (const input of [bytes.subarray(0, at), changed(256 * random()), changed(34), changed(10)]) {
      const result = await session
        .read(input, { format })
        .then((frame) => frame.collect())
        .catch((error) => error);
      expect(result).toBeInstanceOf(Array.isArray(result) ? Array : ScheeliteError);
    }
  }
});
