import { createImageCache } from 'pixbind';
import sharp from 'sharp';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const SECOND = 1000;
const create = { width: 1, height: 1, channels: 3, background: 'red' };
const file = await sharp({ create }).png().toBuffer();
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const never = new Promise(() => {});

/** A response that sends one byte after each `pause()`. Like this, a fetch ignores its signal. */
function drip(pause) {
  let sent = 0;
  async function pull(controller) {
    await pause(sent);
    controller.enqueue(file.subarray(sent, ++sent));
    if (sent === file.length) controller.close();
  }
  return new Response(new ReadableStream({ pull }));
}

const ANSWERS = {
  late: () => wait(200 * SECOND).then(() => new Response(file)),
  slow: () => drip(() => wait(20 * SECOND)),
  stalled: () => drip((sent) => (sent < 5 ? undefined : never)),
  halting: () => drip((sent) => sent === 5 && wait(45 * SECOND)),
  silent: () => never,
};

/** Starts to load the named answers side by side. Returns how each has ended so far. */
function start(names, options) {
  const fetch = async (url) => ANSWERS[url.split('/').at(-1)]();
  const cache = createImageCache({ fetch, ...options });
  const ends = {};
  for (const name of names) {
    cache.load(`https://images.test/${name}`).then(
      () => (ends[name] = 'loaded'),
      (error) => (ends[name] = error.message),
    );
  }
  return ends;
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test('a late first byte arrives, and so does a slow body', async () => {
  const ends = start(['late', 'slow'], { retries: 0 });
  await vi.advanceTimersByTimeAsync((file.length + 1) * 20 * SECOND);
  expect(ends).toEqual({ late: 'loaded', slow: 'loaded' });
});

test('a download that stalls beside a busy one times out', async () => {
  const ends = start(['slow', 'stalled'], { retries: 0 });
  await vi.advanceTimersByTimeAsync(25 * SECOND);
  expect(ends).toEqual({});
  await vi.advanceTimersByTimeAsync(10 * SECOND);
  expect(ends).toEqual({ stalled: expect.stringContaining('timed out') });
});

test('a retry has a longer timeout', async () => {
  const ends = start(['halting'], { retries: 1 });
  await vi.advanceTimersByTimeAsync(80 * SECOND);
  expect(ends).toEqual({ halting: 'loaded' });
});

test('a server that never answers is given up after five minutes', async () => {
  const ends = start(['silent']);
  await vi.advanceTimersByTimeAsync(305 * SECOND);
  expect(ends).toEqual({ silent: expect.stringContaining('no answer') });
});

test('retry delays grow, follow Retry-After, and end', async () => {
  const times = [];
  const fetch = async () =>
    times.push(Date.now()) === 1
      ? new Response('', { status: 429, headers: { 'Retry-After': '1' } })
      : new Response('', { status: 500 });
  const loading = createImageCache({ fetch, retries: 2 }).load('https://images.test/a.png');
  const error = loading.catch((reason) => reason);
  await vi.advanceTimersByTimeAsync(60 * SECOND);
  expect(await error).toMatchObject({ status: 500 });
  expect(times).toHaveLength(3);
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(990);
  expect(times[2] - times[1]).toBeGreaterThanOrEqual(590);
});
