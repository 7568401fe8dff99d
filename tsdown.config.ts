import license from 'rollup-plugin-license';
import { defineConfig, type UserConfig } from 'tsdown';
import { codecPatches } from './scripts/codec-patches.ts';
import { withoutDocumentation } from './scripts/without-documentation.ts';

const shared = { fixedExtension: false, logLevel: 'warn' } as const;

/** Every import needs these. Bundled, only what we use of them is loaded, which saves a quarter of the start-up time. */
const BUNDLED = ['@noble/hashes', '@uwdata/flechette', '@uwdata/wk-geojson', 'fzstd', 'lz4js'];
/** Parquet's, in chunks that are loaded at first use. */
const CODECS = [
  '@hpcc-js/wasm-zstd',
  'fflate',
  'hyparquet',
  'hyparquet-compressors',
  'hysnappy',
  'snappyjs',
  'zstddec',
];

const notices = (folder: string) => license({ thirdParty: { output: `${folder}/THIRD-PARTY.txt` } });

const library = {
  ...shared,
  // For 'node', the bundler would import node:module into chunks that browsers load too.
  platform: 'neutral',
  deps: { neverBundle: [/^node:/], onlyBundle: [...BUNDLED, ...CODECS] },
  inputOptions: { resolve: { mainFields: ['module', 'main'] } },
  treeshake: { moduleSideEffects: (id) => !id.includes('@uwdata') },
} satisfies UserConfig;

const entry = { index: 'src/index.ts', functions: 'src/api/dsl/functions/index.ts', runtime: 'src/precompiled.ts' };

export default defineConfig([
  {
    ...library,
    name: 'library',
    plugins: [codecPatches(), notices('dist')],
    entry: { ...entry, node: 'src/node.ts', worker: 'src/worker.ts', cli: 'src/cli/main.ts' },
    dts: true,
  },
  {
    ...library,
    name: 'browser',
    plugins: [codecPatches(), withoutDocumentation(), notices('dist/browser')],
    entry,
    outDir: 'dist/browser',
    dts: false,
  },
  // The Spark bridge's worker carries its dependencies, since executors have no node_modules.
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
    deps: { alwaysBundle: () => true, onlyBundle: false },
    plugins: [codecPatches(), notices('python/scheelite/node')],
    copy: 'python/worker/package.json',
    dts: false,
  },
]);
