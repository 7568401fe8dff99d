import license from 'rollup-plugin-license';
import { defineConfig } from 'tsdown';

const shared = { fixedExtension: false, logLevel: 'warn' } as const;

/** Every import needs these. Bundled, only what we use of them is loaded, which saves a quarter of the start-up time. */
const BUNDLED = ['@noble/hashes', '@uwdata/flechette', '@uwdata/wk-geojson', 'fzstd', 'lz4js'];

const notices = (folder: string) => license({ thirdParty: { output: `${folder}/THIRD-PARTY.txt` } });

export default defineConfig([
  {
    ...shared,
    name: 'library',
    // For 'node', the bundler would import node:module into chunks that browsers load too.
    platform: 'neutral',
    deps: { neverBundle: [/^node:/], onlyBundle: BUNDLED },
    inputOptions: { resolve: { mainFields: ['module', 'main'] } },
    treeshake: { moduleSideEffects: (id) => !id.includes('@uwdata') },
    plugins: [notices('dist')],
    entry: {
      index: 'src/index.ts',
      node: 'src/node.ts',
      functions: 'src/api/functions/index.ts',
      worker: 'src/api/node/worker.ts',
      runtime: 'src/runtime.ts',
      cli: 'src/cli/main.ts',
    },
    dts: true,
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
      functions: 'src/api/functions/index.ts',
    },
    outDir: 'python/scheelite/node',
    deps: { alwaysBundle: (id) => id !== 'parquet-wasm', onlyBundle: false },
    plugins: [notices('python/scheelite/node')],
    copy: 'python/worker/package.json',
    dts: false,
  },
]);
