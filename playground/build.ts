import { copyFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const SOURCE = fileURLToPath(new URL('.', import.meta.url));

/** Writes the static site, and gives its folder. */
export async function buildPlayground(): Promise<string> {
  const outdir = join(SOURCE, 'dist');
  rmSync(outdir, { recursive: true, force: true });
  await build({
    absWorkingDir: SOURCE,
    entryPoints: {
      page: 'page/main.ts',
      worker: 'worker/main.ts',
      style: 'style.css',
      index: 'index.html',
      logo: 'logo.svg',
    },
    loader: { '.sql': 'text', '.html': 'copy', '.svg': 'copy' },
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    // Generated code names its helpers after the functions themselves, so names are kept.
    minifyWhitespace: true,
  });
  copyFileSync(
    createRequire(import.meta.url).resolve('parquet-wasm/esm/parquet_wasm_bg.wasm'),
    join(outdir, 'parquet_wasm_bg.wasm'),
  );
  return outdir;
}
