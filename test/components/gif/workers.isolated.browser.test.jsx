import { cleanup, render } from '@testing-library/react';
import { AnimatedGif, configureGifs } from 'pixbind';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { counterBlob, expectWorkersToClose, renderGif, watchWorkers } from '../../support/gif.jsx';
import { counterGif } from '../../support/gifFixtures.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

afterEach(() => configureGifs({ maxWorkers: undefined, frameCacheBytes: undefined }));

async function expectAllFreed(workers) {
  await expectWorkersToClose(() => {
    cleanup();
    expect(workers.sent('close')).toHaveLength(workers.sent('open').length);
  });
}

test('copies share one download and one open file, and unmounting frees it and the worker', async () => {
  const workers = watchWorkers();
  const server = await openServer();
  const src = await server.serve('/shared.gif', counterGif());
  const copies = Array.from({ length: 5 }, () => renderGif({ src }));
  for (const copy of copies) await expect.poll(copy.shownFrame).toBeGreaterThan(0);

  expect([await server.count(), workers.sent('open').length, workers.running.size]).toEqual([
    1, 1, 1,
  ]);
  expect(workers.sent('attach').map(({ canvas }) => canvas.constructor)).toEqual(
    Array(5).fill(OffscreenCanvas),
  );
  copies[0].unmount();
  expect(workers.sent('close')).toEqual([]);
  await expectAllFreed(workers);
});

test('the pool is bounded, and one budget holds across it: small files fit, a large one streams', async () => {
  const workers = watchWorkers();
  const frameCacheBytes = 100_000;
  configureGifs({ maxWorkers: 2, frameCacheBytes });
  const gifs = [8, 8, 8, 100].map((size) => renderGif({ src: counterBlob({ size }) }));
  for (const gif of gifs) await expect.poll(gif.shownFrame).toBeGreaterThan(0);
  expect(workers.running.size).toBe(2);

  const shares = [
    ...new Map(workers.sent('setCacheLimit').map(({ file, bytes }) => [file, bytes])).values(),
  ];
  const small = 8 * 8 * 4 * 10;
  expect(shares.toSorted((a, b) => a - b)).toEqual([small, small, small, frameCacheBytes / 2]);
  await expectAllFreed(workers);
});

test(
  'over the budget, 500 GIFs send about as many messages each as 50',
  { timeout: 90_000 },
  async () => {
    const workers = watchWorkers();
    configureGifs({ frameCacheBytes: 100_000 });
    const file = counterGif({ frames: 100, size: 4 });
    async function messagesEach(count) {
      const [before, onLoad] = [workers.count(), vi.fn()];
      const sources = Array.from({ length: count }, () => new Blob([file]));
      render(
        sources.map((src, key) => <AnimatedGif key={key} {...{ src, onLoad }} alt="" speed={0} />),
      );
      await expect.poll(() => onLoad.mock.calls.length, { timeout: 60_000 }).toBe(count);
      await expectWorkersToClose(cleanup);
      return (workers.count() - before) / count;
    }
    const few = await messagesEach(50);
    expect(few).toBeLessThan(20);
    expect(await messagesEach(500)).toBeLessThan(few * 1.5);
    await expectAllFreed(workers);
  },
);

test('frames advance while the main thread is blocked', async () => {
  const workers = watchWorkers();
  const gif = renderGif({ src: '/demo/wave.gif' });
  await gif.loaded();
  await expect.poll(() => commands.picturesWhileBlocked(500)).toBeGreaterThan(1);
  await expectAllFreed(workers);
});

test('configureGifs rejects a negative amount', () => {
  expect(() => configureGifs({ frameCacheBytes: -1 })).toThrow(/frameCacheBytes.*-1/);
});

// This test comes last, because it disables workers for the rest of the file.
test('when its worker is killed, it continues on the main thread', async () => {
  // The watchdog is the only interval, so its pings can be fast-forwarded.
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const [workers, warnings] = [watchWorkers(), captureWarnings()];
  const gif = renderGif({ src: counterBlob() });
  await expect.poll(gif.shownFrame).toBeGreaterThan(0);
  const first = gif.canvas();
  for (const worker of workers.running) worker.terminate();

  await expect.poll(() => vi.advanceTimersByTime(1000) && gif.canvas()).not.toBe(first);
  const pictures = new Set();
  await expect.poll(() => pictures.add(gif.shownFrame()).size).toBeGreaterThan(3);
  expect(warnings()).toEqual([expect.stringContaining('main thread')]);
  expect([gif.onLoad.mock.calls.length, gif.onError.mock.calls.length]).toEqual([1, 0]);
});
