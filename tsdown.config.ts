import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    node: 'src/node.ts',
    functions: 'src/api/functions/index.ts',
    worker: 'src/api/node/worker.ts',
    runtime: 'src/runtime.ts',
    cli: 'src/cli/main.ts',
  },
  platform: 'node',
  fixedExtension: false,
  dts: true,
  logLevel: 'warn',
});
