import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

/** The aim is 200 kB. This ceiling keeps it from growing; docs/performance.md says what takes the room. */
const MOST_BYTES = 280_000;

test('the core, with every function, stays under its ceiling in a browser', async () => {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: "export * from 'scheelite'; export * as functions from 'scheelite/functions';",
      resolveDir: '.',
    },
    outdir: 'bundle',
    format: 'esm',
    bundle: true,
    splitting: true,
    minify: true,
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  // The file readers and writers are behind dynamic imports.
  const loaded = new Set(['bundle/stdin.js']);
  for (const path of loaded)
    for (const each of metafile.outputs[path].imports) if (each.kind === 'import-statement') loaded.add(each.path);
  const chunks = [...loaded].map((path) => outputFiles.find((file) => file.path.endsWith(path)).contents);
  const size = gzipSync(Buffer.concat(chunks), { level: 9 }).length;
  console.log(`The core is ${size} bytes gzipped.`);
  expect(size).toBeLessThanOrEqual(MOST_BYTES);
});
