import type { ImgHTMLAttributes } from 'react';
import { serializeHeaders } from '../cache/request.ts';
import type { ImageOptions } from '../cache/types.ts';

/** The options that choose and request one file, in the form that components and hooks take. */
export interface ImageElementOptions extends Omit<ImageOptions, 'decodePixelWidth'> {
  /**
   * Shrinks the image to at most this width in pixels, and stores the thumbnail. `auto` uses the
   * width of the element in device pixels. The hook has no element, so it ignores `auto`.
   */
  decodePixelWidth?: number | 'auto';
  /** As on `<img>`: `use-credentials` sends cookies to other origins, and `anonymous` does not. */
  crossOrigin?: ImgHTMLAttributes<HTMLImageElement>['crossOrigin'];
  /** As on `<img>`. It is used when `priority` is not set. */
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
  /** As on `<img>`: how wide the image will be. It decides which `w` candidate is loaded. */
  sizes?: string;
}

/** The props that decide what is loaded, and when. */
export interface SourceOptions extends UseCachedImageOptions {
  src: string | Blob | null | undefined;
  loading?: 'eager' | 'lazy';
  ssr?: boolean;
}

/** The options other than `src`, by value. A component needs a new observer when this changes. */
export function keyOf(options: SourceOptions): string {
  return [
    options.srcSet,
    options.sizes,
    options.enabled === false,
    options.loading === 'lazy',
    options.ssr,
    options.cacheKey,
    serializeHeaders(options.headers),
    credentialsOf(options),
    options.referrerPolicy,
    options.priority ?? options.fetchPriority,
    options.decodePixelWidth,
    options.decodePixelHeight,
  ].join('\0');
}

/** Translates the attributes of an `<img>` to the options of the cache. */
export function toCacheOptions(options: ImageElementOptions): ImageOptions {
  // The headers are copied, because the app may change its object while the request waits.
  const headers = serializeHeaders(options.headers);
  const { cacheKey, referrerPolicy, decodePixelWidth, decodePixelHeight } = options;
  return {
    cacheKey,
    headers: headers && JSON.parse(headers),
    credentials: credentialsOf(options),
    referrerPolicy,
    priority: options.priority ?? options.fetchPriority,
    decodePixelWidth: decodePixelWidth === 'auto' ? undefined : decodePixelWidth,
    decodePixelHeight,
  };
}

function credentialsOf({ credentials, crossOrigin }: ImageElementOptions) {
  if (credentials || crossOrigin == null) return credentials;
  return crossOrigin === 'use-credentials' ? 'include' : 'same-origin';
}

/** Whether a plain `<img>` can make the request that the options ask for. */
export function canLoadNatively({ headers, credentials }: ImageElementOptions): boolean {
  return !headers && credentials !== 'omit';
}

export function wantsThumbnail(options: ImageElementOptions): boolean {
  return !!(options.decodePixelWidth || options.decodePixelHeight);
}

/** Whether the server's markup carries the real URL. */
export function hasUrlOnServer(options: SourceOptions): boolean {
  return options.ssr ?? (canLoadNatively(options) && !options.cacheKey && !wantsThumbnail(options));
}
