import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { storybookTest } from '@storybook/addon-vitest/vitest-plugin';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig, mergeConfig } from 'vitest/config';
import { launchOptions } from './scripts/browser.js';
import devConfig from './scripts/dev-config.js';
import { skipReporter } from './scripts/skip-reporter.js';

const launch = await launchOptions({ prefersPackaged: true });

// Browser tests call these functions in Node, for servers, the real mouse and further tabs.
const commands = {};
for (const file of readdirSync(new URL('test/support', import.meta.url))) {
  if (!file.endsWith('Commands.js')) continue;
  Object.assign(commands, await import(new URL(`test/support/${file}`, import.meta.url).href));
}

// Each worker has its own browser context, and so its own storage, cookies and focus.
const inChromium = (groupOrder) => ({
  testTimeout: 30_000,
  sequence: { groupOrder },
  // A browser test spends much of its time waiting, so there is one worker more than cores.
  maxWorkers: Math.min(availableParallelism() + 1, 8),
  browser: {
    enabled: true,
    headless: true,
    provider: playwright({ launchOptions: launch }),
    instances: [{ browser: 'chromium' }],
    viewport: { width: 1000, height: 700 },
    screenshotFailures: false,
    commands,
  },
});

// Loading the library again for each file would take a third of the time, so files share a page.
// A file gets a page of its own if it changes the page for good, as a Content-Security-Policy does,
// or if it plays animations, whose workers and timers outlive a test.
const ISOLATED = 'test/**/*.isolated.browser.test.{js,jsx}';

const browserProject = (groupOrder, options) =>
  mergeConfig(devConfig(), {
    test: {
      ...inChromium(groupOrder),
      setupFiles: ['test/support/browserSetup.js'],
      expect: { poll: { timeout: 10_000, interval: 20 } },
      ...options,
    },
  });

export default defineConfig({
  test: {
    reporters: ['default', skipReporter],
    coverage: { include: ['src/**/*.{ts,tsx}'], reporter: ['text-summary', 'html'] },
    projects: [
      './vitest.unit.config.js',
      browserProject(1, {
        name: 'browser',
        include: ['test/**/*.browser.test.{js,jsx}'],
        exclude: [ISOLATED],
        isolate: false,
      }),
      browserProject(2, { name: 'isolated', include: [ISOLATED] }),
      mergeConfig(devConfig(), {
        plugins: [storybookTest({ configDir: '.storybook' })],
        test: { ...inChromium(3), name: 'stories', isolate: false },
      }),
    ],
  },
});
