// The built package, bundled and minified as a page's author would.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Session } from '../../src/node.ts';
import { serveBytes } from '../files/http-server.ts';
import { MIXED, parquetFixture } from '../parquet/fixtures.ts';
import { casesIn, expectAgreement } from '../support/recorded.ts';
import { launch, serve } from './support.ts';

const SELECT = "named_struct('total', id * 2, 'os', str_to_map(tags)['os']) AS s";
const ROWS = [{ id: 21, tags: 'lang:de,os:mac' }];
const EXPECTED = [{ s: { total: 42, os: 'mac' } }];

// The page's own script does the work under the policy, since code from the debugger is exempt from it.
const PAGE = `
import { Session } from 'scheelite';
import { answerOn } from '../../support/answer.ts';
import stage from './stage.js';
const rows = ${JSON.stringify(ROWS)};
const frameOn = (engine) => new Session({ engine }).fromRows(rows, 'id int, tags string').selectExpr(${JSON.stringify(SELECT)});
Object.assign(globalThis, { answerOn, Session });
globalThis.outcome = (async () => ({
  auto: await frameOn('auto').collect(),
  plan: frameOn('auto').explain(),
  compiled: await frameOn('compiled').collect().catch((error) => error.message),
  ahead: stage.run(rows).toRows(),
  isPrecompiled: stage.isPrecompiled,
}))();`;

let browser, folder;

beforeAll(async () => {
  // Inside the project, so that `scheelite` resolves to it.
  mkdirSync('test/.scratch', { recursive: true });
  folder = resolve(mkdtempSync('test/.scratch/page-'));
  execFileSync(process.execPath, [
    'dist/cli.js',
    'compile',
    '--schema',
    'id int, tags string',
    '--select',
    SELECT,
    '-o',
    join(folder, 'stage.js'),
  ]);
  writeFileSync(join(folder, 'index.html'), '<!doctype html><script type="module" src="page.js"></script>');
  await build({
    stdin: { contents: PAGE, resolveDir: folder },
    outfile: join(folder, 'page.js'),
    bundle: true,
    minify: true,
    logLevel: 'error',
    format: 'esm',
  });
  browser = await launch();
});
afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

async function onPage(headers, use) {
  const [site, page] = [await serve(folder, headers), await browser.newPage()];
  try {
    await page.goto(site.url);
    return await use(page);
  } finally {
    await page.close();
    site.close();
  }
}

test('without a policy, everything is compiled', async () => {
  expect(await onPage({}, (page) => page.evaluate('outcome'))).toMatchObject({
    compiled: EXPECTED,
    plan: expect.stringContaining('(compiled)'),
  });
});

test("under script-src 'self', auto interprets and an ahead-of-time module runs", async () => {
  expect(await onPage({ 'Content-Security-Policy': "script-src 'self'" }, (page) => page.evaluate('outcome'))).toEqual({
    auto: EXPECTED,
    plan: expect.stringContaining('(interpreted: '),
    compiled: expect.stringContaining('CODE_GENERATION_FORBIDDEN'),
    ahead: EXPECTED,
    isPrecompiled: true,
  });
});

test.each(['basics.jsonl', 'maps.jsonl', 'nested.jsonl'])("gives Spark's answers to %s, compiled", (file) =>
  onPage({}, async (page) => {
    const cases = casesIn(file);
    const answers = await page.evaluate(async (cases) => {
      const answers = [];
      for (const { sql, options } of cases)
        answers.push(await globalThis.answerOn(new globalThis.Session({ ...options, engine: 'compiled' }), sql));
      return answers;
    }, cases);
    for (const [i, each] of cases.entries()) expectAgreement(each, answers[i]);
  }),
);

test.each([
  ['exposes its headers', 'content-range, etag', true],
  ['hides them', 'none', false],
])('reads Parquet through a redirect from another site that %s', async (_, exposed, isByRanges) => {
  const bytes = await new Session().sql('SELECT id, sha2(string(id), 512) FROM range(20000)').write.parquet();
  const allowed = { 'access-control-allow-origin': '*', 'access-control-allow-headers': 'x-key, range' };
  const site = await serveBytes(bytes, {
    headers: { ...allowed, etag: '"1"', 'access-control-expose-headers': exposed },
    intercept({ method, url }, response) {
      if (method === 'OPTIONS') return response.writeHead(204, allowed).end();
      return url === '/old' && response.writeHead(302, { ...allowed, location: '/new' }).end();
    },
  });
  const sum = async (url) => {
    const frame = await new globalThis.Session().read(url, { headers: { 'X-Key': 'k' }, fetch });
    return frame.selectExpr('int(sum(id)) AS sum').collect();
  };
  expect(await onPage({}, (page) => page.evaluate(sum, `${site.url}/old`))).toEqual([{ sum: 199_990_000 }]);
  expect(site.sent < bytes.length / 2).toBe(isByRanges);
});

// The policy forbids WebAssembly too, as workerd does.
test.each([
  ['with WebAssembly', {}, ['snappy', 'gzip', 'zstd']],
  ['without it', { 'Content-Security-Policy': "script-src 'self'" }, ['snappy', 'gzip']],
])('reads and writes every codec of Parquet %s', async (_, headers, compressions) => {
  const files = MIXED.map((name) => [...parquetFixture(name)]);
  const copies = await onPage(headers, (page) =>
    page.evaluate(
      async ([files, compressions]) => {
        // After a timer, the debugger's exemption from the policy is over.
        await new Promise((resume) => setTimeout(resume));
        const session = new globalThis.Session();
        const copies = [];
        for (const [i, bytes] of files.entries()) {
          const frame = await session.read(Uint8Array.from(bytes));
          copies.push([...(await frame.write.parquet({ compression: compressions[i % compressions.length] }))]);
        }
        return copies;
      },
      [files, compressions],
    ),
  );
  const rowsOf = async (bytes) => (await new Session().read(Uint8Array.from(bytes))).collect();
  for (const copy of copies) expect(await rowsOf(copy)).toEqual(await rowsOf(files[0]));
});
