import { render } from '@testing-library/react';
import { Icon } from 'pixbind';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cdp } from 'vitest/browser';
import { newCache, wrapperFor } from '../support/cache.jsx';
import { encodeGif } from '../support/gifEncoder.js';
import { colourAt, FRESH, serveMarkup } from '../support/images.jsx';
import { openServer } from '../support/server.js';

const palette = [
  [255, 0, 0],
  [0, 0, 255],
];
/** Red first, and then blue for longer than any test takes. */
const frames = [
  { indices: new Uint8Array(64).fill(0), delay: 20 },
  { indices: new Uint8Array(64).fill(1), delay: 60_000 },
];
const body = encodeGif({ width: 8, height: 8, palette, repeats: 0, frames });

async function serveIcon() {
  const server = await openServer();
  const src = await server.serve('/icon.gif', { body, headers: FRESH });
  return { server, src, element: <Icon icon={{ src, animated: true }} size={60} /> };
}

async function preferMotion(value) {
  const emulate = (features) => cdp().send('Emulation.setEmulatedMedia', { features });
  onTestFinished(() => emulate([]));
  await emulate([{ name: 'prefers-reduced-motion', value }]);
}

test('it plays in a cached <img>, with no canvas and no worker', async () => {
  const [{ src, element }, cache, Worker] = [await serveIcon(), newCache(), vi.fn()];
  vi.stubGlobal('Worker', Worker);
  const icon = render(element, { wrapper: wrapperFor(cache) }).container.firstChild;
  await expect.poll(() => colourAt(icon)).toBe('blue');
  expect([...icon.children].map(({ localName }) => localName)).toEqual(['img']);
  expect([await cache.has(src), Worker.mock.calls]).toEqual([true, []]);
});

test('a copy that mounts later plays in step with the first', async () => {
  const [{ element }, wrapper] = [await serveIcon(), wrapperFor(newCache())];
  const first = render(element, { wrapper }).container;
  await expect.poll(() => colourAt(first.firstChild)).toBe('blue');
  const second = render(element, { wrapper }).container;
  // A browser keeps one timeline for each URL.
  expect(second.querySelector('img').src).toBe(first.querySelector('img').src);
  expect(await colourAt(second.firstChild)).toBe('blue');
});

test('it shows its first frame for as long as the user prefers reduced motion', async () => {
  const { element } = await serveIcon();
  const icon = render(element, { wrapper: wrapperFor(newCache()) }).container.firstChild;
  await expect.poll(() => colourAt(icon)).toBe('blue');
  await preferMotion('reduce');
  await expect.poll(() => colourAt(icon)).toBe('red');
  await preferMotion('no-preference');
  await expect.poll(() => colourAt(icon)).toBe('blue');
});

test("under reduced motion the server's markup does not move, and hydrates to a still", async () => {
  await preferMotion('reduce');
  const errors = vi.spyOn(console, 'error');
  const { server, element } = await serveIcon();
  const page = serveMarkup(newCache(), element);
  await page.img().decode();
  expect(await colourAt(page.container.firstChild)).toBe('white');
  page.hydrate();
  await expect.poll(() => colourAt(page.container.firstChild)).toBe('red');
  expect([await server.count(), errors.mock.calls]).toEqual([1, []]);
});
