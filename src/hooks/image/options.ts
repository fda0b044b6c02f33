'use client';
import { useMemo, type ImgHTMLAttributes } from 'react';
import { serializeHeaders } from '../../core/cache/request.ts';
import type { ImageOptions } from '../../core/cache/types.ts';

/** What the hooks and components take for one file. */
export interface ImageElementOptions extends Omit<ImageOptions, 'decodePixelWidth'> {
  /**
   * Shrinks the image to at most this many pixels across, and stores the thumbnail. `auto` takes
   * the width of the element's box in device pixels; the hook, which has no box, does not shrink.
   */
  decodePixelWidth?: number | 'auto';
  /** As on `<img>`: `use-credentials` sends cookies to other origins, and `anonymous` does not. */
  crossOrigin?: ImgHTMLAttributes<HTMLImageElement>['crossOrigin'];
  /** As on `<img>`. It stands for `priority`. */
  fetchPriority?: ImageOptions['priority'];
  /**
   * While false, the status is `idle` and nothing is loaded.
   * @default true
   */
  enabled?: boolean;
}

export interface UseCachedImageOptions extends ImageElementOptions {
  /** As on `<img>`: other files of the image, each with its `w` or `x` descriptor. */
  srcSet?: string;
  /** As on `<img>`: how wide the image will be, by which a `w` candidate is chosen. */
  sizes?: string;
}

export interface ServerOptions extends ImageElementOptions {
  /**
   * Whether the server's markup carries the URL, so that the browser loads it before any script.
   * @default true, unless there are `headers`, a `cacheKey`, a decode size or `credentials="omit"`
   */
  ssr?: boolean;
}

/** Whether a plain `<img>` would make the request that the options ask for. */
export function suitsPlainImage({ headers, credentials }: ImageElementOptions): boolean {
  return !headers && credentials !== 'omit';
}

export function isForServer(options: ServerOptions): boolean {
  const { ssr, cacheKey, decodePixelWidth, decodePixelHeight } = options;
  return ssr ?? (suitsPlainImage(options) && !cacheKey && !decodePixelWidth && !decodePixelHeight);
}

/** The source, unless it is blank or is not to be loaded. */
export function toLoad(source: string | Blob | null | undefined, { enabled }: ImageElementOptions) {
  const isBlank = !source || (typeof source === 'string' && !/\S/.test(source));
  return enabled === false || isBlank ? undefined : source;
}

function credentialsOf({ credentials, crossOrigin }: ImageElementOptions) {
  if (credentials || crossOrigin == null) return credentials;
  return crossOrigin === 'use-credentials' ? 'include' : 'same-origin';
}

/** The options for the cache, as one object for as long as their values stay the same. */
export function useImageOptions(options: ImageElementOptions): ImageOptions {
  const { cacheKey, referrerPolicy, decodePixelHeight } = options;
  const credentials = credentialsOf(options);
  const priority = options.priority ?? options.fetchPriority;
  const decodePixelWidth =
    options.decodePixelWidth === 'auto' ? undefined : options.decodePixelWidth;
  // By value, so that headers written inline do not start over on every render.
  const headers = serializeHeaders(options.headers);

  return useMemo(
    () => ({
      cacheKey,
      headers: headers && JSON.parse(headers),
      credentials,
      referrerPolicy,
      priority,
      decodePixelWidth,
      decodePixelHeight,
    }),
    [cacheKey, headers, credentials, referrerPolicy, priority, decodePixelWidth, decodePixelHeight],
  );
}
