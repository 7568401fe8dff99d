import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The sources are loaded once for all files, which is most of the time that a small file takes.
    isolate: false,
    setupFiles: ['test/support/check-generated-code.ts'],
    testTimeout: 120_000,
  },
});
