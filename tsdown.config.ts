import license from 'rollup-plugin-license';
import { defineConfig, type UserConfig } from 'tsdown';
import { withoutDocumentation } from './scripts/without-documentation.ts';

const shared = { fixedExtension: false, logLevel: 'warn' } as const;

/** Every import needs these. Bundled, only what we use of them is loaded, which saves a quarter of the start-up time. */
const BUNDLED = ['@noble/hashes', '@uwdata/flechette', '@uwdata/wk-geojson', 'fzstd', 'lz4js'];

const notices = (folder: string) => license({ thirdParty: { output: `${folder}/THIRD-PARTY.txt` } });

const library = {
  ...shared,
  // For 'node', the bundler would import node:module into chunks that browsers load too.
  platform: 'neutral',
  deps: { neverBundle: [/^node:/], onlyBundle: BUNDLED },
  inputOptions: { resolve: { mainFields: ['module', 'main'] } },
  treeshake: { moduleSideEffects: (id) => !id.includes('@uwdata') },
} satisfies UserConfig;

const entry = { index: 'src/index.ts', functions: 'src/api/dsl/functions/index.ts', runtime: 'src/precompiled.ts' };

export default defineConfig([
  {
    ...library,
    name: 'library',
    plugins: [notices('dist')],
    entry: { ...entry, node: 'src/node.ts', worker: 'src/worker.ts', cli: 'src/cli/main.ts' },
    dts: true,
  },
  {
    ...library,
    name: 'browser',
    plugins: [withoutDocumentation(), notices('dist/browser')],
    entry,
    outDir: 'dist/browser',
    dts: false,
  },
  // The Spark bridge's worker carries its dependencies, since executors have no node_modules. It reads no Parquet.
  {
    ...shared,
    name: 'bridge',
    platform: 'node',
    entry: {
      main: 'python/worker/main.ts',
      hooks: 'python/worker/hooks.ts',
      index: 'src/index.ts',
      functions: 'src/api/dsl/functions/index.ts',
    },
    outDir: 'python/scheelite/node',
    deps: { alwaysBundle: (id) => id !== 'parquet-wasm', onlyBundle: false },
    plugins: [notices('python/scheelite/node')],
    copy: 'python/worker/package.json',
    dts: false,
  },
]);
