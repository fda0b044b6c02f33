import { onlineManager } from '@tanstack/react-query';
import { renderHook } from '@testing-library/react';
import { useImageCache } from 'pixbind';
import { expect, onTestFinished, test, vi } from 'vitest';
import { newCache, renderImage } from '../../support/cache.jsx';
import { makeImage } from '../../support/pictures.js';

const one = await makeImage(1);

test.each([
  ['the default cache', () => renderHook(useImageCache).result.current],
  ['a created cache', newCache],
])("%s follows react-query's onlineManager", async (_, getCache) => {
  onlineManager.setOnline(false);
  onTestFinished(() => onlineManager.setOnline(true));
  const fetch = vi.fn(async () => new Response('', { status: 503 }));
  vi.stubGlobal('fetch', fetch);
  const image = renderImage(getCache(), { src: `/${crypto.randomUUID()}.png` });
  await expect.poll(() => image.onError).toHaveBeenCalled();
  // Offline, a failure is not retried.
  expect(fetch).toHaveBeenCalledOnce();

  fetch.mockImplementation(async () => new Response(one));
  onlineManager.setOnline(true);
  await expect.poll(image.width).toBe(1);
});
