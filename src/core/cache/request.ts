import { ImageError, type ImageErrorDetails, type ImageErrorKind } from '../imageError.ts';
import { PRIORITY } from './priority.ts';
import type { ImageOptions, ImageSource } from './types.ts';

/** A source and its options, with the keys under which the image is cached. */
export interface ImageRequest {
  /** As the app wrote it; empty for a Blob. */
  src: string;
  /** The absolute URL without its fragment, or the Blob. */
  source: string | Blob;
  /** Identifies the image. An original and its thumbnails have the same key. */
  key: string;
  /** Identifies one size of the image: the key, followed by the size for a thumbnail. */
  id: string;
  /** The bytes are on this device already, so there is nothing to store. */
  isLocal: boolean;
  options: ImageOptions;
}

/** Separates the key from a thumbnail's size in an id. No URL contains it. */
export const SIZE_SEPARATOR = '\0';

const blobKeys = /* @__PURE__ */ new WeakMap<Blob, string>();
let blobCount = 0;

export function createRequest(image: ImageSource, options: ImageOptions): ImageRequest {
  if (image instanceof Blob) {
    const key = keyOfBlob(image);
    return { src: '', source: image, key, id: idOf(key, options), isLocal: true, options };
  }
  const src = String((image as { src?: string } | null)?.src ?? image);
  const isLocal = /^(data|blob):/i.test(src);
  const source = isLocal ? src : withoutFragment(resolveUrl(src));
  const key = options.cacheKey && !isLocal ? normalizeKey(options.cacheKey) : source;
  return { src, source, key, id: idOf(key, options), isLocal, options };
}

function idOf(key: string, options: ImageOptions) {
  const [width, height] = thumbnailSize(options);
  return width > 0 || height > 0 ? `${key}${SIZE_SEPARATOR}${width}x${height}` : key;
}

export function isThumbnail({ id, key }: ImageRequest): boolean {
  return id !== key;
}

/** The request for the image that a thumbnail is made from. */
export function originalOf(request: ImageRequest): ImageRequest {
  const options = { ...request.options, decodePixelWidth: 0, decodePixelHeight: 0 };
  return { ...request, id: request.key, options };
}

export function priorityOf({ options }: ImageRequest): number {
  return PRIORITY[options.priority ?? 'auto'] ?? PRIORITY.auto;
}

/** The bounds of the thumbnail in whole pixels, with 0 for none. */
export function thumbnailSize(options: ImageOptions): [width: number, height: number] {
  const pixels = (value = 0) => (value > 0 && value < Infinity ? Math.ceil(value) : 0);
  return [pixels(options.decodePixelWidth), pixels(options.decodePixelHeight)];
}

function keyOfBlob(blob: Blob) {
  if (!blobKeys.has(blob)) blobKeys.set(blob, `blob:${++blobCount}`);
  return blobKeys.get(blob)!;
}

function resolveUrl(url: string) {
  try {
    return new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href).href;
  } catch {
    return url;
  }
}

/** A fragment selects a view of a file, and is not sent to the server. */
function withoutFragment(url: string) {
  const at = url.indexOf('#');
  return at < 0 ? url : url.slice(0, at);
}

/** The scheme, host and port; empty for an image that is on this device. */
export function hostOf({ source, isLocal }: ImageRequest): string {
  return isLocal ? '' : (/^[^/]*\/\/[^/]*/.exec(source as string)?.[0] ?? '');
}

/** Resolves a key that is clearly a URL. A name such as `avatar-7` must not vary with the page. */
export function normalizeKey(key: string): string {
  return /^(\.{0,2}\/|https?:)/i.test(key) ? resolveUrl(key) : key;
}

/** The cache keys that an app's key may mean. `photos/a.png` can be a `cacheKey` or a URL. */
export function possibleKeysOf(key: string): string[] {
  if (key == null) throw new TypeError(`The key of an image is a URL or a cacheKey, not ${key}.`);
  const url = resolveUrl(key);
  return [...new Set([normalizeKey(key), url, withoutFragment(url)])];
}

export function keyOfId(id: string): string {
  return id.split(SIZE_SEPARATOR)[0]!;
}

/** Distinguishes requests for one key, so that a new signature or token gets a new attempt. */
export function credentialsOf({ source, isLocal, options }: ImageRequest): string {
  const { credentials, referrerPolicy, headers } = options;
  return [isLocal ? '' : source, credentials, referrerPolicy, serializeHeaders(headers)].join(' ');
}

/** Whether the request withholds cookies that a plain `<img>` without CORS would send. */
export function holdsCookiesBack({ isLocal, options: { credentials } }: ImageRequest): boolean {
  return !isLocal && !!credentials && credentials !== 'include';
}

export function serializeHeaders(headers: HeadersInit | undefined): string | undefined {
  return headers && JSON.stringify(headers instanceof Headers ? [...headers] : headers);
}

/** An error whose message reads `The image "<src>" <problem>.` */
export function failure(
  kind: ImageErrorKind,
  src: string,
  problem: string,
  details?: Omit<ImageErrorDetails, 'src'>,
): ImageError {
  const name = src && ` "${nameOf(src)}"`;
  // The text of a cause may quote the URL or a redirect target.
  const safeProblem = problem.replace(/(https?:\/)?\/[^\s"'<>]+/gi, withoutSecrets);
  const message = `The image${name} ${safeProblem}`.replace(/\.?$/, '.');
  return new ImageError(kind, message, { src, ...details });
}

/** The source, shortened and without secrets, for use in messages. */
export function nameOf(src: string): string {
  return withoutSecrets(src.slice(0, 2000)).slice(0, 200);
}

/** Removes the query, which may hold signatures and tokens, and any password before the host. */
function withoutSecrets(url: string) {
  return url.replace(/\?.*/s, '?…').replace(/^((?:\s*https?:)?\/\/)[^/]*@/i, '$1');
}

export function notReadable(src: string): ImageError {
  const causes =
    'its host sends no CORS header (Access-Control-Allow-Origin), connect-src forbids it, or it is a stream';
  return failure('download', src, `can be shown but not read: ${causes}`);
}

export function notStored(src: string, cause: Error): ImageError {
  return failure('download', src, `could not be stored: ${cause.message}`, { cause });
}

export function undecodable(src: string): ImageError {
  return failure('decode', src, 'could not be decoded');
}

export function forbiddenByPolicy(src: string): ImageError {
  return failure('decode', src, 'cannot be shown from the cache: allow data: and blob: in img-src');
}

export function checkSource({ src, isLocal }: ImageRequest): void {
  if (!isLocal && src.trim() === '') throw failure('download', '', 'has no source');
}

export function checkSize(src: string, bytes: number, limit: number): void {
  if (bytes > limit) throw failure('too-large', src, `is larger than maxImageBytes (${limit})`);
}
