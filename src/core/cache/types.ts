import type { Bytes } from '../bytes.ts';
import type { ImageError } from '../imageError.ts';

/** The object that a bundler such as Next.js gives for `import photo from './photo.jpg'`. */
export interface ImageImport {
  src: string;
  width?: number;
  height?: number;
  /** A tiny preview, shown while the image loads. */
  blurDataURL?: string;
}

/** A URL (also `data:` and `blob:`), a Blob or File, or a bundler's `{ src }` import. */
export type ImageSource = string | Blob | ImageImport;

/** Where an image came from. `direct` means that it was left to the browser, and is not cached. */
export type ImageOrigin = 'memory' | 'disk' | 'network' | 'direct';

export interface ImageProgress {
  /** Bytes received. */
  loaded: number;
  /** The total size in bytes, if the server sent it. */
  total?: number;
}

/** The bytes that one download attempt has received so far. */
export interface PartialFile {
  /** Shared by all subscribers: do not change or transfer them. */
  chunks: readonly Bytes[];
  loaded: number;
  total?: number;
  /** The complete file, set at the end unless it was converted. */
  whole?: Bytes;
}

/** Converts a format that browsers cannot show. The result is stored, so it runs only once. */
export interface ImageTranscoder {
  /** Whether to use this decoder. `type` is the MIME type detected from the bytes, if any. */
  canDecode(bytes: Uint8Array<ArrayBuffer>, type: string | undefined): boolean;
  /** Returns pixels, or a file that browsers can show. */
  decode(bytes: Uint8Array<ArrayBuffer>): ImageData | Blob | Promise<ImageData | Blob>;
}

export interface ImageCacheOptions {
  /**
   * Each name has its own database. Use one name for each signed-in user.
   * @default 'default'
   */
  name?: string;
  /**
   * The most bytes to store on disk. The least recently used images are evicted first.
   * @default 200 MB
   */
  maxBytes?: number;
  /**
   * The most bytes to keep in memory. Images on screen are never evicted.
   * @default 64 MB; on a server, 0
   */
  maxMemoryBytes?: number;
  /**
   * The most bytes that one image may have. A larger one fails with `too-large`.
   * @default 50 MB
   */
  maxImageBytes?: number;
  /**
   * How long an image is fresh, in ms, if the response has no `max-age` or `Expires`.
   * @default one day
   */
  maxAge?: number;
  /**
   * The most downloads to run at once. A stalled download counts only against its own host.
   * @default 32
   */
  concurrency?: number;
  /**
   * How often to retry after a network error or a status of 408, 429 or 5xx.
   * @default 3
   */
  retries?: number;
  /**
   * Also writes responses marked `Cache-Control: no-store` to disk.
   * @default false
   */
  persistNoStore?: boolean;
  /** Replaces the global `fetch` for image requests. */
  fetch?: typeof fetch;
  /** Decoders for formats that the browser cannot show, such as TIFF. */
  decoders?: readonly ImageTranscoder[];
}

/** The part of react-query's `onlineManager` that the cache uses. */
export interface OnlineManager {
  isOnline(): boolean;
  subscribe(listener: (isOnline: boolean) => void): () => void;
}

/** The options with their defaults filled in. */
export interface Settings extends Required<Omit<ImageCacheOptions, 'fetch' | 'decoders'>> {
  fetch?: ImageCacheOptions['fetch'];
  onlineManager: OnlineManager;
  /** Runs the app's decoders. Absent if there are none. */
  transcode?(file: Bytes, type: string | undefined): Promise<Bytes | undefined>;
}

export interface ImageOptions {
  /** The key to use instead of the URL, so that URLs with changing signatures share one copy. */
  cacheKey?: string;
  /** Headers to send with the request. They are never stored. */
  headers?: HeadersInit;
  /**
   * Whether cookies are sent with the request.
   * @default 'same-origin'
   */
  credentials?: RequestCredentials;
  /** The referrer policy of the request. */
  referrerPolicy?: ReferrerPolicy;
  /** Shrinks the image to at most this width in pixels, and stores the thumbnail. */
  decodePixelWidth?: number;
  /** Shrinks the image to at most this height in pixels, and stores the thumbnail. */
  decodePixelHeight?: number;
  /**
   * The priority of the disk read and the download. With `auto`, visible images go first.
   * @default 'auto'
   */
  priority?: 'high' | 'auto' | 'low';
}

export interface LoadOptions extends ImageOptions {
  /** Aborts the call. The download stops too, unless another caller or component needs it. */
  signal?: AbortSignal;
}

export interface LoadedImage {
  blob: Blob;
  origin: Exclude<ImageOrigin, 'direct'>;
}

/** A URL, or an object with a URL and options for that image. */
export type PrefetchSource = string | ({ src: string } & ImageOptions);

export interface PrefetchProgress {
  /** The number of images that have finished, including those that failed. */
  done: number;
  failed: number;
  total: number;
}

export interface PrefetchOptions extends Omit<LoadOptions, 'cacheKey'> {
  /** Protects the images from eviction until `unpin`. An image that does not fit fails. */
  pin?: boolean;
  /** Called after each image. */
  onProgress?: (progress: PrefetchProgress) => void;
}

export interface PutOptions {
  /** Keeps the image from being evicted, until `unpin`. If it cannot be stored, `put` rejects. */
  pin?: boolean;
}

export interface PrefetchResult {
  /** The `cacheKey` or else the URL, as given, of each image that is on disk at the end. */
  stored: string[];
  failed: ImageError[];
}

export interface ImageCacheStats {
  /** The number of images on disk, including thumbnails. */
  count: number;
  /** The total size of the images on disk. */
  bytes: number;
  /** The total size of the pinned images. */
  pinnedBytes: number;
  /** The size of the images in memory. */
  memoryBytes: number;
  /** How many images came from memory, disk and the network since this cache was created. */
  hits: Record<LoadedImage['origin'], number>;
}

/** An image's key is its `cacheKey` if it has one, and otherwise its absolute or relative URL. */
export interface ImageCache {
  readonly name: string;
  /** Loads an image from memory, else disk, else the network. Rejects with an `ImageError`. */
  load(src: ImageSource, options?: LoadOptions): Promise<LoadedImage>;
  /** Downloads and stores images, at low priority by default. Failures are listed in the result. */
  prefetch(srcs: Iterable<PrefetchSource>, options?: PrefetchOptions): Promise<PrefetchResult>;
  /**
   * Stores a Blob under a key, fresh until invalidated. Resolves to whether it reached the disk.
   */
  put(key: string, blob: Blob, options?: PutOptions): Promise<boolean>;
  /** Lets these images and their thumbnails be evicted again. */
  unpin(keys: Iterable<string>): Promise<void>;
  /** Whether the full-size image is on disk. Waits for pending writes. */
  has(key: string): Promise<boolean>;
  /** Marks the image as out of date. If it is on screen, it is fetched again at once. */
  invalidate(key: string): Promise<void>;
  /** Removes the image and its thumbnails. Components that show it keep it until they unmount. */
  remove(key: string): Promise<void>;
  /** Removes every image except these and their thumbnails. */
  retainOnly(keys: Iterable<string>): Promise<void>;
  /** Removes every image, and rejects if some remain. Running downloads are not stored. */
  clear(): Promise<void>;
  stats(): Promise<ImageCacheStats>;
  /** Frees listeners, connections and memory. Stored images stay, and the next load reopens it. */
  close(): Promise<void>;
}
