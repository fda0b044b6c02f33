import { CachedImage, Icon } from 'pixbind';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { newCache, reopen } from '../../support/cache.jsx';
import {
  colourAt,
  fileWidthOf,
  FRESH,
  hasLoaded,
  requestedPaths,
  serveMarkup,
  serveWidths,
  setViewportWidth,
} from '../../support/images.jsx';
import { makeImage, sleep } from '../../support/pictures.js';
import { openServer } from '../../support/server.js';

const [one, two] = [await makeImage(10), await makeImage(20)];
const blue = URL.createObjectURL(await makeImage(4, 4, { colour: 'blue' }));

let errors;
beforeEach(() => void (errors = vi.spyOn(console, 'error')));
afterEach(() => {
  if (errors.mock.calls.length > 0) throw new Error(errors.mock.calls.join('\n'));
});

function serveImage(cache, props) {
  const spies = { onLoad: vi.fn(), onError: vi.fn() };
  const element = (changes) => <CachedImage alt="Picture" {...spies} {...props} {...changes} />;
  return { ...serveMarkup(cache, element()), ...spies, element };
}

/** Lists each later change of the attributes that make an `<img>` load. */
function watchSources(image) {
  const changes = [];
  new MutationObserver((records) => changes.push(...records)).observe(image, {
    attributeFilter: ['src', 'srcset', 'sizes', 'crossorigin'],
  });
  return changes;
}

test.each([
  ['fresh', FRESH],
  ['no-cache', { 'Cache-Control': 'no-cache' }],
  ['Vary: Accept', { ...FRESH, Vary: 'Accept' }],
])('a picture that loaded before the script stays and is stored (%s)', async (_kind, headers) => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', { body: one, headers });
  const page = serveImage(cache, { src });
  const served = page.img();
  await expect.poll(() => hasLoaded(served)).toBe(true);
  const changes = watchSources(served);

  page.hydrate();
  await expect.poll(() => cache.has(src)).toBe(true);
  expect(page.img()).toBe(served);
  expect([changes, await server.count(), served.dataset.status]).toEqual([[], 1, 'success']);
  expect(page.onLoad).toHaveBeenCalledOnce();
  expect(page.onLoad.mock.calls[0][0].target).toBe(served);
});

test.each([
  [undefined, 2],
  ['anonymous', 1],
])('under Vary: Origin, crossOrigin=%s is stored with %i requests', async (crossOrigin, count) => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', { body: one, headers: { ...FRESH, Vary: 'Origin' } });
  serveImage(cache, { src, crossOrigin }).hydrate();
  await expect.poll(() => cache.has(src)).toBe(true);
  expect(await server.count()).toBe(count);
});

test('a download that is under way at hydration stays the only one', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', { body: one, headers: FRESH, holdAt: 0 });
  const page = serveImage(cache, { src });
  const changes = watchSources(page.img());
  page.hydrate();
  await sleep(200);
  expect([page.img().dataset.status, page.onLoad.mock.calls]).toEqual(['loading', []]);
  await server.release();
  await expect.poll(() => cache.has(src)).toBe(true);
  expect([changes, await server.count(), page.onLoad.mock.calls.length]).toEqual([[], 1, 1]);
});

test('a stale stored copy gives way to what the browser shows, with no swap', async () => {
  const [server, first] = [await openServer(), newCache()];
  const headers = { 'Cache-Control': 'no-cache' };
  const src = await server.serve('/a.png', { body: one, headers }, { body: two, headers });
  await first.load(src);
  const cache = await reopen(first);
  const page = serveImage(cache, { src });
  await expect.poll(() => page.img().naturalWidth).toBe(20);
  const changes = watchSources(page.img());
  page.hydrate();
  await expect.poll(async () => (await cache.stats()).bytes).toBe(two.size);
  await sleep(200);
  expect([changes, await server.count(), page.onLoad.mock.calls.length]).toEqual([[], 2, 1]);
});

test.each([
  ['failed before the script', { garbled: true }, (image) => image.complete],
  ['fails after it', { garbled: true }, () => true],
  ['never answers', { body: two, holdAt: 0 }, () => true],
])('the stored copy shows if the load %s', async (_when, reply, isTime) => {
  const [server, first] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', reply);
  await first.put(src, one);
  const page = serveImage(await reopen(first), { src, fallback: 'Missing' });
  await expect.poll(() => isTime(page.img())).toBe(true);
  page.hydrate();
  await expect.poll(() => page.onLoad).toHaveBeenCalledOnce();
  expect([page.img().naturalWidth, page.img().dataset.origin]).toEqual([10, 'disk']);
  expect(page.onError).not.toHaveBeenCalled();
});

test.each([
  ['a 404', async () => `${(await openServer()).origin}/a.png`, { status: 404 }],
  ['a broken data: URL', () => 'data:image/png;base64,AAAA', { kind: 'decode' }],
])('%s before the script is reported once, and falls back', async (_kind, getSrc, error) => {
  const page = serveImage(newCache(), { src: await getSrc(), fallback: 'Missing' });
  await expect.poll(() => page.img().complete).toBe(true);
  page.hydrate();
  await expect.poll(() => page.container.textContent).toBe('Missing');
  await expect.poll(() => page.onError.mock.calls).toMatchObject([[error]]);
});

test('a picture that the cache cannot read stays, with no error', async () => {
  const server = await openServer();
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const src = await server.serve('/a.png', { body: one, headers: FRESH, cors: false });
  const page = serveImage(newCache(), { src, fallback: 'Missing' });
  await expect.poll(() => hasLoaded(page.img())).toBe(true);
  const changes = watchSources(page.img());
  page.hydrate();
  await expect.poll(() => page.img().dataset.origin).toBe('direct');
  expect([changes, page.onError.mock.calls, page.onLoad.mock.calls.length]).toEqual([[], [], 1]);
});

test.each([
  ['invalidate', (cache, src) => cache.invalidate(src)],
  ['put', (cache, src) => cache.put(src, two)],
])('a hydrated picture follows %s', async (_name, change) => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', { body: one, headers: FRESH }, two);
  const page = serveImage(cache, { src });
  page.hydrate();
  await expect.poll(() => cache.has(src)).toBe(true);
  await expect.poll(() => page.img().dataset.origin).toBeDefined();
  await change(cache, src);
  await expect.poll(() => page.img().naturalWidth).toBe(20);
  await expect.poll(() => page.onLoad).toHaveBeenCalledTimes(2);
});

test('a hydrated picture stays, and is stored, when its cacheKey changes', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', { body: one, headers: FRESH });
  const page = serveImage(cache, { src });
  const changes = watchSources(page.img());
  const { rerender } = page.hydrate();
  await expect.poll(() => page.img().dataset.origin).toBeDefined();
  rerender(page.element({ cacheKey: 'new' }));
  await expect.poll(() => cache.has('new')).toBe(true);
  expect([changes, await server.count()]).toEqual([[], 1]);
});

test('later sources, and the first again, come through the cache', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', { body: one, headers: FRESH });
  const page = serveImage(cache, { src });
  const { rerender } = page.hydrate();
  await expect.poll(() => cache.has(src)).toBe(true);
  rerender(page.element({ src: await server.serve('/b.png', two) }));
  await expect.poll(() => page.img().naturalWidth).toBe(20);
  rerender(page.element());
  expect(page.img().src).toMatch(/^data:/);
  await expect.poll(() => page.onLoad).toHaveBeenCalledTimes(3);
});

test.each([
  ['a URL placeholder', { placeholder: blue }],
  ['a node placeholder', { placeholder: <i>Loading</i> }],
  ['a measured stretch', { stretch: 'uniformToFill', stretchDirection: 'upOnly' }],
])('with %s the picture shows without any script', async (_kind, props) => {
  const src = await (await openServer()).serve('/a.png', one);
  const page = serveImage(newCache(), { src, width: 50, height: 50, ...props });
  await expect.poll(() => colourAt(page.img())).toBe('red');
  page.hydrate();
  expect(await colourAt(page.img())).toBe('red');
  await expect.poll(() => page.img().style.backgroundImage).toBe('');
});

test('a URL placeholder shows before any script', async () => {
  const src = await (await openServer()).serve('/a.png', { body: one, holdAt: 0 });
  const page = serveImage(newCache(), { src, width: 50, height: 50, placeholder: blue });
  await expect.poll(() => colourAt(page.img())).toBe('blue');
});

test('a lazy image far down is not requested until it is near', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', { body: one, headers: FRESH });
  const style = { display: 'block', marginTop: 20_000 };
  const page = serveImage(cache, { src, loading: 'lazy', width: 10, height: 10, style });
  page.hydrate();
  await sleep(300);
  expect(await server.count()).toBe(0);
  page.img().scrollIntoView();
  await expect.poll(() => cache.has(src)).toBe(true);
  expect([await server.count(), page.onLoad.mock.calls.length]).toEqual([1, 1]);
});

test('each candidate that the browser takes is stored, and shows offline', async () => {
  await setViewportWidth(400);
  const [server, cache] = [await openServer(), newCache()];
  const folder = await serveWidths(server, 'a', [200, 400, 800, 1600]);
  const srcSet = (widths) => widths.map((width) => `${folder}/${width}.png ${width}w`).join();
  const props = { src: `${folder}/200.png`, srcSet: srcSet([200, 400, 800]), sizes: '100vw' };
  const page = serveImage(cache, props);
  const changes = watchSources(page.img());
  page.hydrate();
  await expect.poll(() => cache.has(`${folder}/400.png`)).toBe(true);
  await setViewportWidth(700);
  await expect.poll(() => cache.has(`${folder}/800.png`)).toBe(true);
  expect([changes, await requestedPaths(server)]).toEqual([[], ['/a/400.png', '/a/800.png']]);

  await server.close();
  const wanting = { ...props, srcSet: srcSet([400, 800, 1600]), sizes: '1600px' };
  const offline = serveImage(await reopen(cache), wanting);
  offline.hydrate();
  await expect.poll(() => fileWidthOf(offline.img())).toBe(800);
  expect(offline.onError).not.toHaveBeenCalled();
});

test('a URL icon is stored after hydration, and its stored copy shows if the load failed', async () => {
  const [server, cache] = [await openServer(), newCache()];
  const src = await server.serve('/a.png', { body: one, headers: FRESH });
  const page = serveMarkup(cache, <Icon icon={src} />);
  await expect.poll(() => hasLoaded(page.img())).toBe(true);
  page.hydrate();
  await expect.poll(() => cache.has(src)).toBe(true);
  expect([page.img().src, await server.count()]).toEqual([src, 1]);

  const gone = `${server.origin}/gone.png`;
  await cache.put(gone, two);
  const offline = serveMarkup(await reopen(cache), <Icon icon={gone} />);
  offline.hydrate();
  await expect.poll(() => offline.img()?.naturalWidth).toBe(20);
});
