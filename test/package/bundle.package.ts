import { gzipSync } from 'node:zlib';
import { type InputOptions, rolldown } from 'rolldown';
import { expect, test } from 'vitest';
import { withoutDocumentation } from '../../scripts/without-documentation.ts';

/** What a page loads at once if it uses every export, minified and gzipped. Dynamic imports come later. */
async function sizeOf(modules: string[], { external, plugins = [] }: InputOptions & { plugins?: unknown[] } = {}) {
  const page = {
    name: 'page',
    resolveId: (id) => (id === 'page' ? id : null),
    load: (id) => (id === 'page' ? modules.map((each) => `export * from '${each}';`).join('\n') : null),
    resolveDynamicImport: (id) => ({ id, external: true }),
  };
  const bundle = await rolldown({ input: 'page', platform: 'browser', external, plugins: [page, ...plugins] });
  const [{ code }] = (await bundle.generate({ minify: true })).output;
  expect(code).toContain('map_from_entries');
  return gzipSync(code, { level: 9 }).length;
}

test('the core, with every function and without the file formats, is at most 280 kB in a browser', async () => {
  const size = await sizeOf(['./src/index.ts', './src/api/dsl/functions/index.ts'], {
    external: /\/io\/arrow\//,
    plugins: [withoutDocumentation()],
  });
  console.log(`The core is ${size} bytes gzipped.`);
  expect(size).toBeLessThanOrEqual(280_000);
});

// It cannot wait to be loaded, as the other formats do: `fromArrow` and `compile` are synchronous.
test("Arrow's format adds at most 20 kB to that, in the build that browsers get", async () => {
  const size = await sizeOf(['scheelite', 'scheelite/functions']);
  console.log(`With Arrow's format it is ${size} bytes gzipped.`);
  expect(size).toBeLessThanOrEqual(300_000);
});

test('reading Parquet with Snappy loads at most 50 kB more', async () => {
  const bundle = await rolldown({ input: './dist/browser/index.js', platform: 'browser' });
  const chunks = (await bundle.generate({ minify: true })).output;
  const withImports = (chunk) => [
    chunk,
    ...chunk.imports.flatMap((name) => withImports(chunks.find(({ fileName }) => fileName === name))),
  ];
  const loadedBy = (names) => new Set(chunks.filter(({ name }) => names.test(name)).flatMap(withImports));
  const atOnce = loadedBy(/^index$/);
  const later = [...loadedBy(/^(open|read-parquet)-/)].filter((chunk) => !atOnce.has(chunk));
  expect(later.map(({ code }) => code).join()).toContain('PAR1');
  const size = later.reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0);
  console.log(`Opening a file and reading it as Parquet load ${size} bytes gzipped.`);
  expect(size).toBeLessThanOrEqual(50_000);
});
