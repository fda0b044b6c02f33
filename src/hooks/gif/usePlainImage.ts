'use client';
import { useEffect, useState } from 'react';
import type { Watcher } from '../../core/cache/watcher.ts';
import type { GifInfo } from './types.ts';

/** Finds out whether the browser can show `url`, which the engine cannot. If not, tells the cache. */
export function usePlainImage(url?: string, watcher?: Watcher): GifInfo | undefined {
  const [loaded, setLoaded] = useState<{ url: string; info: GifInfo }>();

  useEffect(() => {
    if (!url || !watcher) return;
    const image = new Image();
    image.onload = () => {
      const { naturalWidth: width, naturalHeight: height } = image;
      const info = { width, height, controllable: false, frameCount: 0, duration: 0, plays: 0 };
      // A new watcher of the same picture is no new load.
      setLoaded((last) => (last?.url === url ? last : { url, info }));
    };
    image.onerror = () => watcher.reject(url);
    image.referrerPolicy = watcher.request.options.referrerPolicy ?? '';
    image.src = url;
    return () => {
      image.onload = image.onerror = null;
    };
  }, [url, watcher]);

  return loaded?.url === url ? loaded?.info : undefined;
}
