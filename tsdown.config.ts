import { defineConfig } from 'tsdown';

const shared = { fixedExtension: false, logLevel: 'warn' } as const;

export default defineConfig([
  {
    ...shared,
    name: 'library',
    // For 'node', the bundler would import node:module into chunks that browsers load too.
    platform: 'neutral',
    deps: { neverBundle: [/^node:/] },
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
    copy: 'python/worker/package.json',
    dts: false,
  },
]);
