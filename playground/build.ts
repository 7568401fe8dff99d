import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { PATCHED_FILES, patchedCodec } from '../scripts/codec-patches.ts';

const SOURCE = fileURLToPath(new URL('.', import.meta.url));

const codecPatches: Plugin = {
  name: 'codec-patches',
  setup: ({ onLoad }) =>
    onLoad({ filter: PATCHED_FILES }, ({ path }) => ({ contents: patchedCodec(readFileSync(path, 'utf8'), path) })),
};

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
    plugins: [codecPatches],
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    // Generated code names its helpers after the functions themselves, so names are kept.
    minifyWhitespace: true,
  });
  return outdir;
}
