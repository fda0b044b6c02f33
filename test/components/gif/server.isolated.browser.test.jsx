import { act, render } from '@testing-library/react';
import { AnimatedGif } from 'pixbind';
import { cloneElement, createRef } from 'react';
import { renderToString } from 'react-dom/server';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { cdp, page } from 'vitest/browser';
import gifCss from '../../../src/components/AnimatedGif/gif.css?inline';
import { newCache, reopen, wrapperFor } from '../../support/cache.jsx';
import { encodeGif } from '../../support/gifEncoder.js';
import { makeImage, pixelsOf, sleep } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';
import { captureWarnings } from '../../support/warnings.js';

const palette = [
  [255, 0, 0],
  [0, 0, 255],
];
const frames = [0, 1, 0, 1].map((index) => ({ indices: new Uint8Array(120 * 20).fill(index) }));
const body = encodeGif({ width: 120, height: 20, palette, repeats: 0, frames });
const CACHEABLE = { 'Cache-Control': 'max-age=600' };

/** Puts the server's markup on the page, as before any script has run. */
function serve(element, cache = newCache()) {
  const Wrapper = wrapperFor(cache);
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(<Wrapper>{element}</Wrapper>);
  onTestFinished(() => container.remove());
  const errors = vi.spyOn(console, 'error');
  onTestFinished(() => expect(errors).not.toHaveBeenCalled());
  return {
    container,
    cache,
    img: container.querySelector('img'),
    hasTakenOver: () => !container.querySelector('img') && !!container.querySelector('canvas'),
    hydrate: () =>
      render(element, {
        container,
        wrapper: Wrapper,
        hydrate: true,
        onRecoverableError: console.error,
      }),
  };
}

async function serveGif(reply, props, cacheOptions) {
  const server = await openServer();
  const src = await server.serve('/served.gif', { body, headers: CACHEABLE, ...reply });
  const [ref, onLoad, onError] = [createRef(), vi.fn(), vi.fn()];
  const element = <AnimatedGif {...{ ref, src, onLoad, onError }} alt="Flag" {...props} />;
  return { ...serve(element, newCache(cacheOptions)), server, src, ref, onLoad, onError, element };
}

/** Whether anything but the white page shows in the middle of the element. */
async function showsPicture(element) {
  const base64 = await page.screenshot({ element, save: false });
  const pixels = pixelsOf(await createImageBitmap(new Blob([Uint8Array.fromBase64(base64)])));
  return pixels.some((value) => value < 128);
}

async function preferReducedMotion() {
  const emulate = (features) => cdp().send('Emulation.setEmulatedMedia', { features });
  await emulate([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  onTestFinished(() => emulate([]));
}

test.each([
  ['no size', {}, ''],
  ['a size', { width: 240, height: 60 }, ''],
  [
    'a reset',
    { width: 6000, height: 1000 },
    'img { display: block; max-width: 100%; height: auto }',
  ],
])(
  'with %s, the player takes over from the <img> with no jump and no gap',
  async (_case, props, css) => {
    const style = document.head.appendChild(document.createElement('style'));
    style.textContent = css;
    onTestFinished(() => style.remove());
    const gif = await serveGif({}, { ...props, id: 'flag' });
    expect([gif.img.getAttribute('src'), gif.img.alt]).toEqual([gif.src, 'Flag']);
    await gif.img.decode();
    expect(await showsPicture(gif.img)).toBe(true);

    const seen = new Set();
    let isWatching = true;
    (function watch() {
      if (!isWatching) return;
      const shown = gif.container.querySelectorAll('#flag');
      const hasPicture = shown[0].naturalWidth > 0 || pixelsOf(shown[0])[3] > 0;
      const boxes = [gif.container, ...shown].map((element) => element.getBoundingClientRect());
      seen.add(JSON.stringify({ hasPicture, boxes }));
      requestAnimationFrame(watch);
    })();
    gif.hydrate();
    expect(gif.ref.current).toBe(gif.img);
    await expect.poll(gif.hasTakenOver).toBe(true);
    await sleep(100);
    isWatching = false;

    expect([...seen].slice(1)).toEqual([]);
    expect(gif.ref.current).toMatchObject({ tagName: 'CANVAS', frameCount: 4 });
    expect([gif.onLoad.mock.calls.length, await gif.server.count()]).toEqual([1, 1]);
    await expect.poll(() => gif.cache.has(gif.src)).toBe(true);
  },
);

test('hydrated during the download, the <img> stays until that ends, and takes commands', async () => {
  const gif = await serveGif({ holdAt: body.length - 20 }, { speed: 0 });
  gif.hydrate();
  gif.ref.current.seek(3);
  await sleep(200);
  expect([...gif.container.querySelectorAll('img, canvas')]).toEqual([gif.img]);
  await gif.server.release();
  await expect.poll(() => gif.onLoad).toHaveBeenCalledOnce();
  expect([gif.ref.current.frame, await gif.server.count()]).toEqual([3, 1]);
});

describe('a GIF that starts paused does not move', () => {
  test.each([{ playing: false }, { defaultPlaying: false }])('with %o', async (props) => {
    const gif = await serveGif({}, props);
    await gif.img.decode();
    expect([gif.img.offsetWidth, await showsPicture(gif.img)]).toEqual([120, false]);
    gif.hydrate();
    await expect.poll(gif.hasTakenOver).toBe(true);
    expect([await showsPicture(gif.ref.current), gif.ref.current.frame]).toEqual([true, 0]);
  });

  test('and its placeholder shows', async () => {
    const gif = await serveGif({}, { playing: false, placeholder: '/demo/photo-01.jpg' });
    await gif.img.decode();
    await expect.poll(() => showsPicture(gif.img)).toBe(true);
  });

  test.each([
    [{}, false],
    [{ defaultPlaying: true }, true],
  ])('under reduced motion with %o', async (props, shows) => {
    await preferReducedMotion();
    const gif = await serveGif({}, props);
    await gif.img.decode();
    expect(await showsPicture(gif.img)).toBe(shows);

    // As in a browser whose CSS has no if().
    gif.img.style.objectPosition = '';
    gif.container.appendChild(document.createElement('style')).textContent = gifCss;
    expect(await showsPicture(gif.img)).toBe(shows);
  });

  test('and it has its first frame before the last byte', async () => {
    const gif = await serveGif({ holdAt: body.length - 20 });
    await expect.poll(() => gif.img.naturalWidth).toBe(120);
    gif.hydrate();
    act(gif.ref.current.pause);
    await expect.poll(gif.hasTakenOver).toBe(true);
    expect(gif.onLoad).not.toHaveBeenCalled();
    await gif.server.release();
    await expect.poll(() => gif.onLoad).toHaveBeenCalledOnce();
    expect(await gif.server.count()).toBe(1);
  });
});

describe('once it has taken over in the middle of the download', () => {
  async function takeOver(cacheOptions) {
    const gif = await serveGif(
      { holdAt: body.length - 20 },
      { defaultPlaying: false },
      cacheOptions,
    );
    const view = gif.hydrate();
    await expect.poll(gif.hasTakenOver).toBe(true);
    return { ...gif, ...view };
  }

  test('a change of its options does not stall it', async () => {
    const gif = await takeOver();
    gif.rerender(cloneElement(gif.element, { priority: 'high', playing: true }));
    await gif.server.release();
    await expect.poll(() => gif.onLoad).toHaveBeenCalledOnce();
    expect(gif.hasTakenOver()).toBe(true);
  });

  test('a broken download ends in onError', async () => {
    const gif = await takeOver({ retries: 0 });
    await gif.server.close();
    await expect.poll(() => gif.onError).toHaveBeenCalledOnce();
  });
});

test('a style sets the position of the picture in the markup', async () => {
  const { img } = await serveGif({}, { style: { objectPosition: '1px 2px' } });
  expect(getComputedStyle(img).objectPosition).toBe('1px 2px');
});

test('a class sets the position of the picture in the markup too', async () => {
  const { img, container } = await serveGif({}, { className: 'left' });
  container.appendChild(document.createElement('style')).textContent =
    '.left { object-position: 0 0 }';
  expect(getComputedStyle(img).objectPosition).toBe('0px 0px');
});

test.each([{ ssr: false }, { cacheKey: 'flag' }, { headers: { authorization: 'key' } }])(
  'with %o the markup has no URL, and reserves the box',
  async (props) => {
    const gif = await serveGif({}, { width: 60, height: 10, className: 'any', ...props });
    const { offsetWidth, offsetHeight } = gif.container.querySelector('canvas');
    expect([gif.container.innerHTML.includes(gif.src), offsetWidth, offsetHeight]).toEqual([
      false,
      60,
      10,
    ]);
    gif.hydrate();
    await expect.poll(() => gif.onLoad).toHaveBeenCalledOnce();
    expect(gif.ref.current).toMatchObject({ width: 120, offsetWidth: 60, offsetHeight: 10 });
  },
);

test('priority and loading reach the markup', () => {
  const markup = (props) => renderToString(<AnimatedGif src="/a.gif" alt="" {...props} />);
  expect(markup({ priority: 'high' })).toMatch(/<link rel="preload"[^>]*fetchPriority="high"/);
  expect(markup({ loading: 'lazy' })).toMatch(/^<img[^>]*loading="lazy"/);
});

test('where the <img> fails, as in an offline shell, the stored copy plays', async () => {
  const [server, cache, onLoad] = [await openServer(), newCache(), vi.fn()];
  const src = await server.serve('/stored.gif', body);
  await cache.prefetch([src]);
  await server.close();
  const gif = serve(<AnimatedGif src={src} alt="" onLoad={onLoad} />, await reopen(cache));
  gif.hydrate();
  await expect.poll(() => onLoad.mock.lastCall?.[0].frameCount).toBe(4);
});

test('a missing file ends in onError', async () => {
  const gif = await serveGif({ status: 404, body: '' });
  gif.hydrate();
  await expect.poll(() => gif.onError).toHaveBeenCalledOnce();
});

test.each([
  ['a still image', async () => ({ body: await makeImage(30) })],
  ['a host without CORS', async () => ({ cors: false })],
])('for %s the <img> stays as it is', async (_kind, makeReply) => {
  captureWarnings();
  const gif = await serveGif(await makeReply(), { playing: false });
  gif.hydrate();
  await expect.poll(() => gif.onLoad.mock.lastCall?.[0].controllable).toBe(false);
  expect([[...gif.container.querySelectorAll('img, canvas')], gif.img.src]).toEqual([
    [gif.img],
    gif.src,
  ]);
  expect(await showsPicture(gif.img)).toBe(true);
});
