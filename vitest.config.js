import { storybookTest } from '@storybook/addon-vitest/vitest-plugin';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig, mergeConfig } from 'vitest/config';
import { launchOptions } from './scripts/browser.js';
import devConfig, { alias } from './scripts/dev-config.js';
import * as serverCommands from './test/support/serverCommands.js';
import * as gifCommands from './test/support/gifCommands.js';
import * as imageCommands from './test/support/imageCommands.js';
import * as tabCommands from './test/support/tabCommands.js';
import * as treeCommands from './test/support/treeCommands.js';

const BROWSER_TESTS = 'test/**/*.browser.test.{js,jsx}';
const launch = await launchOptions();

const inChromium = () => ({
  enabled: true,
  headless: true,
  provider: playwright({ launchOptions: launch }),
  instances: [{ browser: 'chromium' }],
  viewport: { width: 1000, height: 700 },
  screenshotFailures: false,
  // Tests of focus, visibility and timing need the page to themselves.
  fileParallelism: false,
  commands: {
    ...serverCommands,
    ...gifCommands,
    ...imageCommands,
    ...tabCommands,
    ...treeCommands,
  },
});

export default defineConfig({
  test: {
    testTimeout: 30_000,
    projects: [
      {
        resolve: { alias },
        test: {
          name: 'node',
          include: ['test/**/*.test.{js,jsx}'],
          exclude: [BROWSER_TESTS],
          testTimeout: 30_000,
        },
      },
      mergeConfig(devConfig(), {
        test: {
          name: 'browser',
          include: [BROWSER_TESTS],
          setupFiles: ['test/support/browserSetup.js'],
          testTimeout: 30_000,
          expect: { poll: { timeout: 10_000, interval: 20 } },
          browser: inChromium(),
        },
      }),
      mergeConfig(devConfig(), {
        plugins: [storybookTest({ configDir: '.storybook' })],
        test: { name: 'stories', testTimeout: 30_000, browser: inChromium() },
      }),
    ],
  },
});
