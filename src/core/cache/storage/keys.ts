import { keyOfId, SIZE_SEPARATOR, type ImageRequest } from '../request.ts';

/** Converts ids to disk keys by replacing any query, which may hold secrets, with its SHA-256. */
export function toDiskKeys(ids: string[]): Promise<string[]> | string[] {
  // Insecure pages have no `crypto.subtle`, but their URLs are sent unencrypted anyway.
  const hasSecrets = ids.some((id) => id.includes('?')) && crypto.subtle;
  return hasSecrets ? Promise.all(ids.map(hideQuery)) : ids;
}

async function hideQuery(id: string) {
  const key = keyOfId(id);
  const start = key.indexOf('?') + 1;
  if (start === 0) return id;
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(key.slice(start)));
  const hash = btoa(String.fromCharCode(...new Uint8Array(digest)));
  return key.slice(0, start) + hash + id.slice(key.length);
}

/** What a thumbnail's id adds to its key; empty for an original. */
export const sizeSuffixOf = (id: string): string => id.slice(keyOfId(id).length);

/** The key range of an image and its thumbnails. */
export function allSizesRange(key: string): IDBKeyRange {
  return IDBKeyRange.bound(key, `${key}${SIZE_SEPARATOR}\uffff`);
}

/** In a name such as `user#1`, the `#` does not start a fragment. */
export const isUrl = (key: string): boolean => /^[a-z][\w+.-]*:\/\//i.test(key);

/** The key range of the URL with any fragment. The first release stored a copy for each. */
export function fragmentRange(url: string): IDBKeyRange {
  return IDBKeyRange.bound(`${url}#`, `${url}$`, false, true);
}

/** A base URL, needed only to escape a fragment. */
const ANY_URL = 'about:blank';

/** The other ids under which a URL's image may be stored. */
export function aliasesOf({ id, key, src, options }: ImageRequest): string[] {
  if (options.cacheKey) return [];
  const aliases = [];
  const fragmentAt = src.indexOf('#');
  if (fragmentAt >= 0 && isUrl(key)) {
    const { hash } = new URL(src.slice(fragmentAt), ANY_URL);
    aliases.push(key + (hash || '#') + sizeSuffixOf(id));
  }
  // `put` cannot tell that a key such as `photos/a.png` is a URL, and stores it unresolved.
  if (id === key && !/^[./]|:/.test(src)) aliases.push(src);
  return aliases;
}

/** Whether the image may be an SVG sprite, for which a copy stored under any fragment is valid. */
export function mayHaveViews({ key, src, options }: ImageRequest): boolean {
  return !options.cacheKey && (src.includes('#') || key.endsWith('.svg'));
}
