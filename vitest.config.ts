import { defineConfig } from 'vitest/config';

const slowSuite = (name: string, include: string) => ({
  test: { name, include: [include], fileParallelism: false, testTimeout: 900_000, hookTimeout: 900_000 },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          // The sources are loaded once for all files, which is most of the time that a small file takes.
          isolate: false,
          setupFiles: ['test/support/check-generated-code.ts'],
          testTimeout: 120_000,
        },
      },
      slowSuite('heavy', 'test/**/*.heavy.ts'),
      slowSuite('package', 'test/package/*.package.ts'),
      slowSuite('browser', 'test/browser/*.browser.ts'),
      slowSuite('spark', 'test/spark/*.spark.ts'),
    ],
  },
});
