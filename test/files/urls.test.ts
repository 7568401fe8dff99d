import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Session as PortableSession } from '../../src/index.ts';
import { Session } from '../../src/node.ts';
import { rowsOf } from '../cli/support.ts';
import { serveBytes } from './http-server.ts';

const session = new Session();
const table = (first = 0) => session.range(first, first + 12_000).selectExpr('sha2(string(id), 512) AS text', 'id');
const PARQUET = await table().write.parquet();
const CSV = Buffer.from('id,tree\n1,oak\n2,elm\n');
const TREES = [
  { id: 1, tree: 'oak' },
  { id: 2, tree: 'elm' },
];
const summaryOf = (frame) => frame.selectExpr('sum(id)', 'sum(crc32(text))').collect();
const SUMMARY = await summaryOf(table());
const redirectTo = (location) => (request, response) =>
  request.url.startsWith('/old') && response.writeHead(302, { location }).end();

test('Parquet is fetched by ranges, and only the columns in use', async () => {
  const site = await serveBytes(PARQUET);
  const frame = await session.read(`${site.url}/download?id=7`);
  expect(site.requests).toHaveLength(2);
  expect(await frame.selectExpr('max(id) AS most').collect()).toEqual([{ most: 11_999n }]);
  expect(site.sent).toBeLessThan(PARQUET.length / 4);
  expect(await summaryOf(frame)).toEqual(SUMMARY);
});

test.each(['csv', 'json', 'arrow', 'arrow-stream'])('%s is downloaded once', async (format) => {
  const site = await serveBytes(await table().write({ format }));
  const frame = await new PortableSession().read(new URL(site.url));
  site.close();
  expect(await summaryOf(frame)).toEqual(SUMMARY);
});

test('small and empty files, lists and responses', async () => {
  const [site, empty] = [await serveBytes(CSV), await serveBytes(Buffer.of())];
  const inputs = [`${site.url}/a.csv`, await fetch(site.url), new Response(CSV), `${empty.url}/b.csv`];
  expect(await (await session.read(inputs)).collect()).toEqual([...TREES, ...TREES, ...TREES]);
  expect(site.requests).toHaveLength(2);
});

test.each(
  Object.entries({
    'ignores ranges': { ranges: false },
    'gives less than it is asked for': { most: 300_000 },
    'gives no version': { headers: {} },
    'hides the size': { headers: { 'content-range': 'bytes 0-32767/*' } },
    'compresses, and counts ranges in compressed bytes': {
      bytes: gzipSync(PARQUET, { level: 1 }),
      headers: { 'content-encoding': 'gzip' },
    },
    redirects: { intercept: redirectTo('/new') },
  }),
)('a server that %s gives the right rows', async (_, settings) => {
  const site = await serveBytes(PARQUET, settings);
  expect(await summaryOf(await session.read(`${site.url}/old`))).toEqual(SUMMARY);
});

test('a server that stops giving ranges is asked no more', async () => {
  const site = await serveBytes(PARQUET);
  const frame = await session.read(site.url);
  site.ranges = false;
  expect(await summaryOf(frame)).toEqual(SUMMARY);
  site.close();
  expect(await summaryOf(frame)).toEqual(SUMMARY);
});

describe('a file that changes is an error', () => {
  const changedAt = (at) => PARQUET.with(at, PARQUET[at] ^ 1);
  const dated = (date) => ({ 'last-modified': date.toUTCString() });
  const soon = dated(new Date(Date.now() + 3_600_000));

  test.each([
    ['its tag', {}, { bytes: changedAt(500_000), headers: { etag: '"2"' } }],
    ['its tag, with no more ranges', {}, { bytes: changedAt(500_000), headers: { etag: '"2"' }, ranges: false }],
    ['its date', { headers: dated(new Date(0)) }, { bytes: changedAt(500_000), headers: dated(new Date(1000)) }],
    ['its size', {}, { bytes: Buffer.concat([PARQUET, CSV]) }],
    ['its end', {}, { bytes: CSV.subarray(0, 2) }],
    ['its footer, without a version', { headers: {} }, { bytes: changedAt(PARQUET.length - 99) }],
    ['its footer, within the second of its date', { headers: soon }, { bytes: changedAt(PARQUET.length - 99) }],
  ])('by %s', async (_, before, after) => {
    const site = await serveBytes(PARQUET, before);
    const frame = await session.read(site.url);
    Object.assign(site, after);
    await expect(summaryOf(frame)).rejects.toThrow(/FAILED_READ_FILE.*changed since it was opened/);
  });
});

describe('failures', () => {
  const answer = (status, headers, body) => (_, response) => response.writeHead(status, headers).end(body);
  const cutShort = (status, headers) => (_, response) => {
    response.writeHead(status, { 'content-length': 999, ...headers }).write(CSV, () => response.destroy());
    return true;
  };

  test.each([
    [/PATH_NOT_FOUND.*\/t\.csv.*404/, answer(404)],
    [/FAILED_READ_FILE.*401.*login/, answer(401)],
    [/FAILED_READ_FILE.*answered 503/, answer(503, {}, CSV)],
    [/FAILED_READ_FILE.*answered 202/, answer(202, {}, CSV)],
    [/FAILED_READ_FILE.*only a part/, answer(206, {}, CSV)],
    [/FAILED_READ_FILE.*broke off/, cutShort(200)],
    [/FAILED_READ_FILE.*broke off/, cutShort(200, { connection: 'close' })],
    [/FAILED_READ_FILE.*request failed/, (request) => request.socket.destroy()],
    [/FAILED_READ_FILE.*web page/, answer(200, { 'content-type': 'text/html' }, '\n<!DOCTYPE html><p>Log in')],
    [/FAILED_READ_FILE.*more than 20 times/, answer(302, { location: '/again' })],
    [/FAILED_READ_FILE.*other than a plain http/, answer(302, { location: 'data:,id' })],
  ])('%s, without secrets', async (message, intercept) => {
    const site = await serveBytes(CSV, { intercept });
    const url = `${site.url.replace('//', '//me:secret1@')}/t.csv?key=secret2`;
    const error = await session.read(url, { headers: { 'X-Key': 'secret3' } }).catch((thrown) => thrown);
    expect(error.message).toMatch(message);
    expect(inspect(error)).not.toMatch(/secret\d/);
  });

  test.each([
    ['answered 500', answer(500)],
    ['other bytes', answer(206, { etag: '"1"', 'content-range': `bytes 1-2/${PARQUET.length}` }, 'ab')],
  ])('%s in a query, which can be run again', async (message, intercept) => {
    const site = await serveBytes(PARQUET);
    const frame = await session.read(site.url);
    site.intercept = intercept;
    await expect(summaryOf(frame)).rejects.toThrow(message);
    site.intercept = undefined;
    expect(await summaryOf(frame)).toEqual(SUMMARY);
  });

  test('a connection that is dropped once is made again', async () => {
    const site = await serveBytes(CSV, { intercept: ({ socket }) => site.requests.length === 1 && socket.destroy() });
    expect(await (await session.read(site.url)).collect()).toEqual(TREES);
  });

  test('mistakes in the call', async () => {
    const { url } = await serveBytes(PARQUET);
    const used = new Response(CSV);
    await used.text();
    const headers = { Authorization: 'Bearer secret1' };
    const echo = (address, init) => Promise.reject(new Error(`no route: ${address} ${JSON.stringify(init)}`));
    for (const [message, action] of [
      ['line breaks', () => session.read(url, { headers: { 'X-Key': 'secret1\nmore' } })],
      ['Leave Range out', () => session.read(url, { headers: { Range: 'bytes=0-1' } })],
      ['no route', () => session.read(`${url}?key=secret2`, { headers, fetch: echo })],
      ['fetch must give', () => session.read(url, { fetch: async () => {} })],
      ['not a text file', () => session.read(`${url}?key=secret2`, { delimiter: ';' })],
      ['URL is not valid', () => session.read('http://?key=secret2')],
      ['read already', () => session.read(used)],
      ['answered 500', () => session.read(new Response(CSV, { status: 500 }))],
      ['cannot be written to', () => table().write(`${url}/t.csv`)],
    ]) {
      const error = await action().catch((thrown) => thrown);
      expect(error.message).toContain(message);
      expect(inspect(error)).not.toMatch(/secret\d/);
    }
  });
});

test('headers and logins follow a redirect only within their origin', async () => {
  const other = await serveBytes(PARQUET);
  const site = await serveBytes(CSV, { intercept: redirectTo('/new') });
  const read = () => session.read(`${site.url.replace('//', '//m%C3%A9:p%40ss@')}/old`, { headers: { 'X-Key': 'k' } });
  const sentTo = ({ requests }) =>
    new Set(requests.map(({ headers }) => [headers['x-key'], headers.authorization].join()));
  expect(await (await read()).collect()).toEqual(TREES);
  site.intercept = redirectTo(other.url);
  expect(await summaryOf(await read())).toEqual(SUMMARY);
  expect(sentTo(site)).toEqual(new Set([`k,Basic ${Buffer.from('mé:p@ss').toString('base64')}`]));
  expect(sentTo(other)).toEqual(new Set([',']));
});

test('every request goes through the given fetch', async () => {
  const site = await serveBytes(PARQUET);
  const signing = (url, init) => fetch(`${url}?signed`, init);
  expect(await summaryOf(await session.read(site.url, { fetch: signing }))).toEqual(SUMMARY);
  expect(new Set(site.requests.map(({ url }) => url))).toEqual(new Set(['/?signed']));
});

test('the command takes URLs', async () => {
  const site = await serveBytes(gzipSync(CSV));
  const url = `${site.url}/my%20trees.csv.gz?v=1.2&f=a/b`;
  const query = 'SELECT tree FROM my_trees UNION ALL SELECT tree FROM t WHERE id = 1';
  expect(await rowsOf([query, url, `t=${url}`, '--http-header', 'X-Key: a:b'])).toEqual(['oak', 'elm', 'oak']);
  expect(site.requests.map(({ headers }) => headers['x-key'])).toEqual(['a:b', 'a:b']);
  expect(await rowsOf([query, url, '--http-header', 'no colon'])).toContain('takes a name and a value');
});
