import type { Bytes } from '../../bytes.ts';
import { CUT_OFF, identify } from '../formats/identify.ts';
import type { Picture } from '../picture.ts';
import { failure, type ImageRequest } from '../request.ts';
import type { Settings } from '../types.ts';
import { download } from './download.ts';
import { forbidsStoring, freshFor, variesByUser } from './freshness.ts';

/**
 * The `expires` of an image whose freshness depends on headers that scripts cannot see: those of a
 * redirect, or the browser's own request headers. Each use asks the HTTP cache, which sees both.
 */
const ASK_HTTP_CACHE = 1;

export interface FetchOptions {
  signal: AbortSignal;
  /**
   * `revalidate` makes the server confirm the copy in the HTTP cache. `prefer` accepts any copy
   * there, because an `<img>` has just loaded it.
   */
  httpCache: 'default' | 'revalidate' | 'prefer';
  /** The number of attempts that have failed before this one. */
  attempt: number;
  /** The cached copy, which only a complete image may replace. */
  current?: Picture;
  /** Whether a component waits for the image, and so expects whatever an `<img>` would show. */
  isForDisplay(): boolean;
  /** With `prefer`: reads the file even if it cannot be stored. */
  needsBytes?: boolean;
  needsProgress(): boolean;
  onChunk(chunk: Bytes, total: number | undefined): void;
}

/** Downloads and identifies a file once. Returns undefined if it is left to a plain `<img>`. */
export async function fetchPicture(
  request: ImageRequest,
  settings: Settings,
  options: FetchOptions,
): Promise<Picture | undefined> {
  const { httpCache, current, needsBytes } = options;
  const isUnstorable = (headers: Headers) => !settings.persistNoStore && forbidsStoring(headers);
  const isOnlyForDisk = httpCache === 'prefer' && !needsBytes && !current;
  const file = await download(request, settings, {
    ...options,
    cache: cacheModeOf(options),
    isForced: httpCache === 'revalidate',
    mayGoDirect: !current,
    shouldSkipBody: isOnlyForDisk ? isUnstorable : undefined,
  });
  if (!file) return undefined;

  const { headers, redirected } = file.response;
  const picture = await identify(request.src, file.bytes, settings);
  if (picture.unstorable) {
    if (current) throw failure('download', request.src, CUT_OFF);
    // The partial image is shown, as a browser would, and the next use downloads it again.
    picture.expires = Date.now();
  } else if (!request.isLocal) {
    const needsHttpCache = redirected || variesByUser(headers);
    picture.expires = needsHttpCache
      ? ASK_HTTP_CACHE
      : Date.now() + freshFor(headers, settings.maxAge);
    if (isUnstorable(headers)) picture.unstorable = 'is marked no-store';
  }
  return picture;
}

function cacheModeOf({ httpCache, attempt, current }: FetchOptions): RequestCache {
  // The HTTP cache may hold the failed response that is being retried.
  if (attempt > 0) return 'reload';
  if (httpCache === 'prefer') return 'force-cache';
  const isStale = !!current && current.expires !== ASK_HTTP_CACHE;
  return isStale || httpCache === 'revalidate' ? 'no-cache' : 'default';
}
