import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { launchOptions } from '../../scripts/browser.js';

/** Lets the browser finish starting, or loading the page, before the clock runs. */
const QUIET_MS = 400;

/** A browser profile on disk, which outlives the browser. */
export class Profile {
  #folder = mkdtempSync(join(tmpdir(), 'pixbind-bench-'));
  #url;

  constructor(url) {
    this.#url = url;
  }

  /** Starts the browser, gives `measure` the benchmark's page, and quits. */
  async visit(measure) {
    const { executablePath, args } = await launchOptions();
    const browser = await puppeteer.launch({
      executablePath,
      args: [...args, '--no-sandbox'],
      userDataDir: this.#folder,
      defaultViewport: { width: 1280, height: 800 },
      // Reporting each request to the driver would slow every contender, and not equally.
      networkEnabled: false,
    });
    try {
      const [page] = await browser.pages();
      await page.goto(this.#url);
      const session = await page.createCDPSession();
      await session.send('Performance.enable');
      await sleep(QUIET_MS * 2);
      return await measure({
        call: (name, argument) =>
          page.evaluate((name, argument) => window.bench[name](argument), name, argument),
        reload: () => page.reload().then(() => sleep(QUIET_MS)),
        async metrics() {
          const { metrics } = await session.send('Performance.getMetrics');
          return Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
        },
        async heapBytes() {
          await session.send('HeapProfiler.collectGarbage');
          const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
          return usedSize + backingStorageSize;
        },
      });
    } finally {
      await browser.close();
    }
  }

  remove() {
    rmSync(this.#folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
