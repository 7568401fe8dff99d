import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    node: 'src/node.ts',
    functions: 'src/api/functions/index.ts',
    worker: 'src/api/node/worker.ts',
  },
  platform: 'node',
  fixedExtension: false,
  dts: true,
  logLevel: 'warn',
});
