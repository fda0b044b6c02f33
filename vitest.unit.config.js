// The tests that run in Node. This file stands alone so that they never look for a browser.
import { defineConfig } from 'vitest/config';
import { alias } from './scripts/dev-config.js';

export default defineConfig({
  resolve: { alias },
  test: {
    name: 'unit',
    include: ['test/**/*.test.{js,jsx}'],
    exclude: ['test/**/*.browser.test.*'],
    testTimeout: 30_000,
    // By default Vitest leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
  },
});
