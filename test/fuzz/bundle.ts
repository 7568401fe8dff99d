import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

/** The exports of these modules, loaded as one file. Through vitest's own loader the fuzzer is several times slower. */
export function bundled(...paths: readonly string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'scheelite-fuzz-'));
  try {
    const outfile = join(folder, 'fuzzer.cjs');
    const contents = paths.map((path) => `export * from '${path}';`).join('\n');
    buildSync({
      stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
      outfile,
      bundle: true,
      platform: 'node',
    });
    return createRequire(import.meta.url)(outfile);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
