import type { Bytes } from '../bytes.ts';
import type { ImageError } from '../imageError.ts';

/** What a bundler makes of `import photo from './photo.jpg'`. */
export interface ImageImport {
  src: string;
  width?: number;
  height?: number;
  /** A tiny copy, to show until the image is there. */
  blurDataURL?: string;
}

/** A URL (also `data:` and `blob:`), a Blob or File, or a bundler's `{ src }` import. */
export type ImageSource = string | Blob | ImageImport;

/** Where an image came from. `direct` means that it was left to the browser, and is not cached. */
export type ImageOrigin = 'memory' | 'disk' | 'network' | 'direct';

export interface ImageProgress {
  /** Bytes received. */
  loaded: number;
  /** Bytes expected, where the server says. */
  total?: number;
}

/** One try at a download, which grows as its bytes arrive. */
export interface PartialFile {
  /** Shared by all its users: do not change or transfer them. */
  chunks: readonly Bytes[];
  loaded: number;
  total?: number;
  /** The bytes of the picture, once there is one and if it is made of just these chunks. */
  whole?: Bytes;
}

/** Turns a format that browsers lack into one they have. It runs once; the result is stored. */
export interface ImageTranscoder {
  /** `type` is the MIME type told from the bytes, such as `image/tiff`, if it is a known one. */
  canDecode(bytes: Uint8Array<ArrayBuffer>, type: string | undefined): boolean;
  /** Returns pixels, or a file that browsers can show. */
  decode(bytes: Uint8Array<ArrayBuffer>): ImageData | Blob | Promise<ImageData | Blob>;
}

export interface ImageCacheOptions {
  /**
   * Each name has a database of its own; use one for each signed-in user.
   * @default 'default'
   */
  name?: string;
  /**
   * Bytes on disk. The least recently used images go first.
   * @default 200 MB
   */
  maxBytes?: number;
  /**
   * Bytes in memory. Images on screen are never dropped.
   * @default 64 MB; on a server, 0
   */
  maxMemoryBytes?: number;
  /**
   * Bytes of one image. A larger one fails with `too-large`.
   * @default 50 MB
   */
  maxImageBytes?: number;
  /**
   * Milliseconds of freshness where the response states none.
   * @default one day
   */
  maxAge?: number;
  /**
   * Downloads under way at once. One that has fallen silent counts only against its own host.
   * @default 32
   */
  concurrency?: number;
  /**
   * Further tries after a network error, 408, 429 or 5xx.
   * @default 3
   */
  retries?: number;
  /**
   * Also writes responses marked `Cache-Control: no-store` to disk.
   * @default false
   */
  persistNoStore?: boolean;
  /** Makes the requests in place of the global `fetch`. */
  fetch?: typeof fetch;
  /** For formats that the browser lacks, such as TIFF. */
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
  /** Runs the decoders, where there are any. */
  transcode?(file: Bytes, type: string | undefined): Promise<Bytes | undefined>;
}

export interface ImageOptions {
  /** Stands for the URL as the key, so that URLs with changing signatures share one copy. */
  cacheKey?: string;
  /** Sent with the request, and never stored. */
  headers?: HeadersInit;
  /**
   * Whether cookies go with the request.
   * @default 'same-origin'
   */
  credentials?: RequestCredentials;
  /** Which referrer goes with the request. */
  referrerPolicy?: ReferrerPolicy;
  /** Shrinks the image to at most this many pixels across, and stores the thumbnail. */
  decodePixelWidth?: number;
  /** Shrinks the image to at most this many pixels down, and stores the thumbnail. */
  decodePixelHeight?: number;
  /**
   * Its place in the queues for disk and network. With `auto`, visible images go first.
   * @default 'auto'
   */
  priority?: 'high' | 'auto' | 'low';
}

export interface LoadOptions extends ImageOptions {
  /** Gives up waiting. The download stops unless something else needs it. */
  signal?: AbortSignal;
}

export interface LoadedImage {
  blob: Blob;
  origin: Exclude<ImageOrigin, 'direct'>;
}

/** A source, or a URL with options of its own. */
export type PrefetchSource = string | ({ src: string } & ImageOptions);

export interface PrefetchProgress {
  /** Images dealt with so far, the failed ones included. */
  done: number;
  failed: number;
  total: number;
}

export interface PrefetchOptions extends Omit<LoadOptions, 'cacheKey'> {
  /** Keeps the images from being evicted, until `unpin`. One that cannot fit fails. */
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
  /** Images on disk, thumbnails included. */
  count: number;
  /** Their size. */
  bytes: number;
  /** The part of that which is pinned. */
  pinnedBytes: number;
  /** The size of the images in memory. */
  memoryBytes: number;
  /** How many images each level has supplied since this cache was created. */
  hits: Record<LoadedImage['origin'], number>;
}

/** A key is the `cacheKey` where one was given, else the URL. Relative URLs are resolved. */
export interface ImageCache {
  readonly name: string;
  /** From memory, else disk, else the network. Rejects with an `ImageError`. */
  load(src: ImageSource, options?: LoadOptions): Promise<LoadedImage>;
  /** Puts images on disk, behind those on screen. Rejects only if `signal` aborts. */
  prefetch(srcs: Iterable<PrefetchSource>, options?: PrefetchOptions): Promise<PrefetchResult>;
  /**
   * Stores an image that the app has already, and resolves to whether it reached the disk. It stays
   * fresh until it is invalidated.
   */
  put(key: string, blob: Blob, options?: PutOptions): Promise<boolean>;
  /** Lets these images and their thumbnails be evicted again. */
  unpin(keys: Iterable<string>): Promise<void>;
  /** Whether the image is on disk. Waits for writes under way. */
  has(key: string): Promise<boolean>;
  /** Marks the image as out of date. Where it is on screen, it is fetched again at once. */
  invalidate(key: string): Promise<void>;
  /** Drops the image and its thumbnails. Where it is on screen, it stays until it is unmounted. */
  remove(key: string): Promise<void>;
  /** Drops every image but these. */
  retainOnly(keys: Iterable<string>): Promise<void>;
  /** Drops every image, or rejects if some remain. Downloads that have begun store nothing. */
  clear(): Promise<void>;
  stats(): Promise<ImageCacheStats>;
  /** Frees listeners, connections and memory, and keeps what is stored. Loading opens it again. */
  close(): Promise<void>;
}
