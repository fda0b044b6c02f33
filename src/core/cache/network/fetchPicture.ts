import type { Bytes } from '../../bytes.ts';
import { CUT_OFF, identify } from '../formats/identify.ts';
import type { Picture } from '../picture.ts';
import { failure, type ImageRequest } from '../request.ts';
import type { Settings } from '../types.ts';
import { download } from './download.ts';
import { forbidsStoring, freshFor, variesByUser } from './freshness.ts';

/**
 * `expires` of an image whose freshness scripts cannot judge, as they see neither a redirect's
 * headers nor the browser's own. Each use asks the HTTP cache, which sees both.
 */
const ASK_HTTP_CACHE = 1;

export interface FetchOptions {
  signal: AbortSignal;
  /**
   * With `revalidate` the server confirms whatever the browser's HTTP cache holds. With `prefer`
   * any copy there will do, since an `<img>` has just loaded it.
   */
  httpCache: 'default' | 'revalidate' | 'prefer';
  /** How many tries have failed before this one. */
  attempt: number;
  /** The copy in hand, which only a whole image may replace. */
  current?: Picture;
  /** Whether a component waits for the image, and so expects whatever an `<img>` would show. */
  isForDisplay(): boolean;
  /** With `prefer`: reads the file even if it cannot be stored. */
  needsBytes?: boolean;
  onChunk(chunk: Bytes, total: number | undefined): void;
}

/** One try at a URL. Returns nothing if it is left to a plain `<img>`. */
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
    // What arrived is shown, as a browser would, and the next use asks for the rest.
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
  // The HTTP cache may hold the very failure that is being tried again.
  if (attempt > 0) return 'reload';
  if (httpCache === 'prefer') return 'force-cache';
  const isStale = !!current && current.expires !== ASK_HTTP_CACHE;
  return isStale || httpCache === 'revalidate' ? 'no-cache' : 'default';
}
