import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    node: 'src/node.ts',
  },
  platform: 'node',
  fixedExtension: false,
  dts: true,
  logLevel: 'warn',
});
