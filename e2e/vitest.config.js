import { defineConfig } from 'vitest/config';

// These suites install, build and start browsers, so they are slow and run one file at a time.
const slow = {
  testTimeout: 240_000,
  hookTimeout: 400_000,
  fileParallelism: false,
  expect: { poll: { timeout: 20_000 } },
};

export default defineConfig({
  root: import.meta.dirname,
  test: {
    projects: [
      {
        test: {
          ...slow,
          name: 'package',
          include: ['package/*.test.js'],
          globalSetup: 'package/pack.js',
        },
      },
      { test: { ...slow, name: 'browsers', include: ['browsers/*.test.js'] } },
    ],
  },
});
