import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { buildPlayground } from '../../playground/build.ts';
import { EXAMPLES } from '../../playground/page/examples.ts';
import { Session } from '../../src/node.ts';
import { launch, serve } from './support.ts';

let browser, site, page, mishaps;

beforeAll(async () => {
  [browser, site] = [await launch(), await serve(await buildPlayground())];
});
afterAll(async () => {
  await browser.close();
  site.close();
});
beforeEach(async () => {
  page = await browser.newPage({
    viewport: { width: 1280, height: 760 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  page.setDefaultTimeout(120_000);
  mishaps = [];
  page.on('pageerror', (error) => mishaps.push(error));
  page.on('request', (request) => request.url().startsWith(site.url) || mishaps.push(request.url()));
});
afterEach(async () => {
  await page.close();
  expect(mishaps).toEqual([]);
});

const finished = () => page.locator('#output[aria-busy=false]').waitFor();
const cells = () => page.locator('#result td').allTextContents();
const visit = (sql) => page.goto(`${site.url}#${new URLSearchParams({ sql })}`);

async function type(sql) {
  await page.getByLabel('SQL query').press('Control+a');
  await page.keyboard.insertText(sql);
  await page.keyboard.press('Control+Enter');
  await finished();
}

test('opens on an example, with its result, tree, plan, code and times', async () => {
  await page.goto(site.url);
  await finished();
  expect(await page.locator('#result tbody tr').count()).toBe(100);
  expect(await page.textContent('#tree')).toContain('str_to_mapmap<string,string>');
  expect(await page.textContent('#plan')).toContain('(compiled)');
  await page.getByRole('tab', { name: 'JavaScript' }).click();
  expect(await page.textContent('#code')).toContain('function ');
  for (const engine of ['compiled', 'interpreted']) expect(await page.textContent(`#${engine}-time`)).toMatch(/\d ms/);
  expect(page.workers()).toHaveLength(1);
});

test('every example runs', async () => {
  await visit('SELECT 1');
  for (const name of Object.keys(EXAMPLES)) {
    await page.getByLabel('Example').selectOption(name);
    await page
      .locator(name.includes('error') ? '#problem :text("DUPLICATED_MAP_KEY")' : '#result td')
      .first()
      .waitFor();
  }
});

test('underlines an error, and recovers', async () => {
  await visit('SELECT id, prise FROM events');
  await finished();
  expect(await page.textContent('.cm-lintRange-error')).toBe('prise');
  expect(await page.getByRole('alert').textContent()).toContain('price');
  await type('SELECT count(*) FROM events');
  expect(await cells()).toEqual(['100000']);
  expect(await page.locator('.cm-lintRange-error').count()).toBe(0);
});

test('runs a statement once, and joins its table', async () => {
  await visit('CREATE TABLE picked (id bigint)');
  await finished();
  await type('INSERT INTO picked VALUES (3), (4)');
  await type('SELECT count(*) FROM events JOIN picked USING (id)');
  expect(await cells()).toEqual(['2']);
  expect(await page.textContent('#tree')).toContain('Join (inner)');
});

test('completes function names', async () => {
  await visit('SELECT 1');
  await finished();
  await page.getByLabel('SQL query').press('End');
  await page.keyboard.type(', map_from_e');
  expect(await page.locator('.cm-tooltip-autocomplete li').first().textContent()).toContain('map_from_entries');
});

test('a link restores the query, and data stays text', async () => {
  const markup = '<img src=x onerror=alert(1)> & é#';
  await visit('SELECT 1');
  await type(`SELECT '${markup}' AS \`<b>\``);
  await page.getByRole('button', { name: 'Copy link' }).click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto('about:blank');
  await page.goto(link);
  await finished();
  expect(await cells()).toEqual([markup]);
  expect(await page.locator('#output img, #result b').count()).toBe(0);
});

async function drop(name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...bytes]],
  );
  await page.getByLabel('SQL query').dispatchEvent('drop', { dataTransfer });
  await finished();
}

test.each(['arrow', 'parquet', 'csv'])('reads a dropped %s file', async (format) => {
  await visit('SELECT 1');
  await drop(
    `my sales.${format}`,
    await new Session().sql("VALUES (1, 'Köln'), (2, NULL) AS t(id, city)").write({ format }),
  );
  expect(await cells()).toEqual(['1', 'Köln', '2', 'NULL']);
  expect(await page.textContent('#tables')).toContain('my_sales');
});

test('says why a file cannot be read', async () => {
  await visit('SELECT 1');
  await drop('cut.parquet', readFileSync('examples/events.parquet').subarray(0, 500));
  expect(await page.getByRole('alert').textContent()).toContain('cut.parquet');
});

test('stops a long query, and keeps the opened files', async () => {
  await visit('SELECT 1');
  await page.setInputFiles('#picker', { name: 'few.csv', mimeType: 'text/csv', buffer: Buffer.from('n\n4\n5\n') });
  await page.locator('#result td:text("5")').waitFor();
  await visit('SELECT sum(id % 7) FROM range(1000000000000)');
  await page.locator('#plan:has-text("aggregate")').waitFor({ state: 'attached' });
  await page.getByRole('button', { name: 'Stop' }).click();
  await type('SELECT sum(n) FROM few');
  expect(await cells()).toEqual(['9']);
});

test('works by keyboard at phone width', async () => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.goto(site.url);
  await finished();
  const stops = [];
  while (stops.length < 12 && stops.at(-1) !== 'Result') {
    await page.keyboard.press('Tab');
    stops.push(await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent));
  }
  expect(stops).toEqual(['Example', 'Copy link', 'Run Ctrl ↵', 'SQL query', 'Result']);
  await page.keyboard.press('ArrowRight');
  expect(await page.isVisible('#tree')).toBe(true);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
