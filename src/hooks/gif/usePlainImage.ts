'use client';
import { useEffect, useState } from 'react';
import type { Watcher } from '../../core/image/watcher.ts';
import type { GifInfo } from './types.ts';

/** Finds out whether the browser can show `url`, which the engine cannot. If not, tells the cache. */
export function usePlainImage(url?: string, watcher?: Watcher): GifInfo | undefined {
  const [loaded, setLoaded] = useState<{ id: string; info: GifInfo }>();

  useEffect(() => {
    if (!url || !watcher) return;
    const { id, options } = watcher.request;
    const image = new Image();
    image.onload = () => {
      const { naturalWidth: width, naturalHeight: height } = image;
      const info = { width, height, controllable: false, frameCount: 0, duration: 0, plays: 0 };
      // A new watcher or a new URL of the same picture is no new load.
      setLoaded((last) => {
        const isKnown = last?.id === id && last.info.width === width && last.info.height === height;
        return isKnown ? last : { id, info };
      });
    };
    image.onerror = () => watcher.reject(url);
    image.referrerPolicy = options.referrerPolicy ?? '';
    image.src = url;
    return () => {
      image.onload = image.onerror = null;
    };
  }, [url, watcher]);

  return url && loaded?.id === watcher?.request.id ? loaded?.info : undefined;
}
