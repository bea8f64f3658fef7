import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    globalSetup: 'test/support/global-setup.js',
    include: ['{test,examples}/**/*.test.{js,ts}'],
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});
