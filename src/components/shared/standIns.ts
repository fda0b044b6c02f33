import type { ImageSource } from '../../core/cache/types.ts';
import type { ImageError } from '../../core/imageError.ts';

const URL_OR_FILE = /^([a-z]+:\S|\.{0,2}\/)|\.[a-z]{3,4}($|[?#])/i;

/** Tells a URL from text such as "Loading..." or "N/A", where a prop takes either. */
export function isUrl(value: unknown): value is string {
  return typeof value === 'string' && URL_OR_FILE.test(value);
}

function isSource(value: unknown) {
  return typeof value === 'string' || value instanceof Blob || 'src' in Object(value);
}

/** Whether a `fallback` is to be shown as it is, rather than loaded. */
export function isNode(fallback: unknown): boolean {
  if (typeof fallback === 'string') return fallback !== '' && !isUrl(fallback);
  return ![fallback].flat().filter(Boolean).every(isSource);
}

/** The props with which to try the next source of a `fallback`, or else the server's own stand-in. */
export function nextSourceProps(fallback: unknown, { picture }: ImageError) {
  if (isNode(fallback)) return undefined;
  const [src = picture, ...others] = [fallback].flat().filter(Boolean) as ImageSource[];
  // The key and the credentials were meant for the first source alone.
  return (
    src && {
      src,
      fallback: others,
      cacheKey: undefined,
      headers: undefined,
      credentials: undefined,
    }
  );
}
