import type { Bytes } from '../../bytes.ts';
import { ImageError } from '../../imageError.ts';
import { warn } from '../../warn.ts';
import { sniff } from '../formats/sniff.ts';
import { checkSize, failure, holdsCookiesBack, type ImageRequest } from '../request.ts';
import type { Settings } from '../types.ts';
import { requestImage } from './access.ts';
import { retryAfter } from './freshness.ts';
import { hostsOf, scopesOf } from './hosts.ts';
import { retryable } from './retry.ts';

/** Long, because a server may be generating the image or the browser may have queued it. */
const RESPONSE_TIMEOUT_MS = 300_000;
/** Doubled for each retry, as a slow connection may serve its downloads one after another. */
const STALL_TIMEOUT_MS = 30_000;
const LARGEST_ERROR_PICTURE = 1_000_000;
/** A file up to this size arrives almost at once, so streaming it costs time and gains nothing. */
const SMALL_FILE_BYTES = 32_000;
const PARTIAL_CONTENT = 206;

export interface DownloadOptions {
  signal: AbortSignal;
  cache: RequestCache;
  /** The number of attempts that have failed before this one. */
  attempt: number;
  /** Rechecks the host even if its policy is known. */
  isForced: boolean;
  /** Whether a plain `<img>` may be used if the bytes cannot be read. */
  mayGoDirect: boolean;
  isForDisplay(): boolean;
  /** Returns true to skip the body and leave the image to the `<img>` that already shows it. */
  shouldSkipBody?(headers: Headers): boolean;
  /** Whether `onChunk` must be called as the bytes arrive, even for a small file. */
  needsProgress(): boolean;
  onChunk(chunk: Bytes, total: number | undefined): void;
}

export interface Download {
  bytes: Bytes;
  response: Response;
}

/** Makes one attempt to download a URL. Returns undefined if it is left to a plain `<img>`. */
export async function download(
  request: ImageRequest,
  settings: Settings,
  options: DownloadOptions,
): Promise<Download | undefined> {
  const { src } = request;
  const watchdog = new DownloadWatchdog(options.signal);
  let file: Download | undefined;
  try {
    file = await watchdog.guard(async () => {
      watchdog.abortAfter(RESPONSE_TIMEOUT_MS, () =>
        failure('download', src, 'timed out with no answer from the server'),
      );
      const response = await open(request, settings, { ...options, signal: watchdog.signal });
      if (!response) return undefined;

      const stalled = () => retryable(failure('download', src, 'timed out during the download'));
      const reportActivity = () =>
        watchdog.abortAfter(STALL_TIMEOUT_MS * 2 ** options.attempt, stalled);
      reportActivity();
      if (!hasWholeFile(response)) throw await httpErrorOf(src, response, options.isForDisplay());
      if (options.shouldSkipBody?.(response.headers)) return undefined;

      const read = isSmall(response) && !options.needsProgress() ? readAtOnce : readBody;
      const bytes = await read(src, response, settings.maxImageBytes, (chunk, total) => {
        reportActivity();
        options.onChunk(chunk, total);
      });
      return { bytes, response };
    });
    return file;
  } catch (cause) {
    if (cause instanceof ImageError || options.signal.aborted) throw cause;
    const hint = request.isLocal ? ' (is it revoked, or does connect-src lack blob:?)' : '';
    throw retryable(failure('download', src, `could not be fetched${hint}: ${cause}`, { cause }));
  } finally {
    if (!file) watchdog.abort();
  }
}

/** Returns the response, or undefined if only a plain `<img>` can show the image. */
async function open(request: ImageRequest, settings: Settings, options: DownloadOptions) {
  const { signal, attempt, isForced, isForDisplay } = options;
  const { credentials, referrerPolicy, priority } = request.options;
  const url = request.source as string;
  const headers = new Headers(request.options.headers);
  const hasOwnHeaders = [...headers].length > 0;
  if (!headers.has('accept')) headers.set('accept', await imageAccept());
  // The HTTP cache ignores request headers, and might return another user's image.
  const cache = hasOwnHeaders && options.cache !== 'reload' ? 'no-cache' : options.cache;
  const init = { headers, credentials, referrerPolicy, priority, cache, signal };

  // An <img> cannot send custom headers.
  const mayUseImage = options.mayGoDirect && !hasOwnHeaders;
  const response = await requestImage({
    request,
    settings,
    hosts: hostsOf(settings),
    signal,
    send: async (changes) => (settings.fetch ?? fetch)(url, { ...init, ...changes }),
    mayGoDirect: mayUseImage && !holdsCookiesBack(request),
    isForDisplay,
    isRetry: attempt > 0,
    isForced,
  });
  signal.throwIfAborted();
  if (!response) {
    if (process.env.NODE_ENV !== 'production') warnUnreadable(url);
    return undefined;
  }

  const isStream = /^multipart\/x-mixed-replace/i.test(contentTypeOf(response));
  if (!isStream || !hasWholeFile(response)) return response;
  if (!mayUseImage || (credentials === 'omit' && response.type !== 'cors')) {
    throw failure('download', request.src, 'is a stream, which only a plain <img> can request');
  }
  if (process.env.NODE_ENV !== 'production') {
    warn(`An image from ${scopesOf(url)[0]} is a stream, so it is shown but not cached.`);
  }
  return undefined;
}

function warnUnreadable(url: string) {
  const [host] = scopesOf(url);
  const advice = host
    ? 'Send Access-Control-Allow-Origin with them, and allow the host in connect-src.'
    : 'Allow the scheme in connect-src.';
  warn(
    `Images from ${host ?? `${url.split(':')[0]}: URLs`} cannot be read by scripts, ` +
      `so they are shown but not cached. ${advice}`,
  );
}

const contentTypeOf = ({ headers }: Response) => headers.get('content-type') ?? '';

const hasWholeFile = ({ ok, status }: Response) => ok && status !== PARTIAL_CONTENT;

async function httpErrorOf(src: string, response: Response, isForDisplay: boolean) {
  const { status, headers } = response;
  const picture = isForDisplay ? await pictureIn(src, response) : undefined;
  const description = status ? `HTTP ${status}` : 'an opaque response';
  const error = failure('download', src, `was answered with ${description}`, { status, picture });
  const isTransient = status === 408 || status === 429 || status >= 500;
  return isTransient ? retryable(error, retryAfter(headers)) : error;
}

/** An `<img>` shows a picture whatever its status, and hosts send their placeholders that way. */
async function pictureIn(src: string, response: Response) {
  if (/^(text|multipart)\/|json/i.test(contentTypeOf(response))) return undefined;
  const bytes = await readBody(src, response, LARGEST_ERROR_PICTURE).catch(() => undefined);
  const type = bytes && sniff(bytes);
  return type ? new Blob([bytes], { type }) : undefined;
}

/** A compressed file may be of any size, and another origin hides whether it is compressed. */
function isSmall({ headers, type }: Response) {
  const length = Number(headers.get('content-length'));
  return (
    length > 0 && length <= SMALL_FILE_BYTES && type !== 'cors' && !headers.has('content-encoding')
  );
}

async function readAtOnce(src: string, response: Response, limit: number) {
  const bytes = new Uint8Array(await response.arrayBuffer());
  checkSize(src, bytes.length, limit);
  return bytes;
}

async function readBody(
  src: string,
  response: Response,
  limit: number,
  onChunk?: DownloadOptions['onChunk'],
) {
  const total = Number(response.headers.get('content-length'));
  checkSize(src, total, limit);

  const reader = response.body?.getReader();
  const chunks: Bytes[] = [];
  let loaded = 0;
  while (reader) {
    const { done, value: chunk } = await reader.read();
    if (done) break;
    chunks.push(chunk);
    loaded += chunk.length;
    checkSize(src, loaded, limit);
    // Content-Length counts compressed bytes, so the body may outgrow it.
    onChunk?.(chunk, loaded <= total ? total : undefined);
  }

  const bytes = new Uint8Array(loaded);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** `fetch` accepts any type by default, and CDNs then do not send their smaller formats. */
const ANY_BROWSER = 'image/avif,image/webp,image/*,*/*;q=0.8';

let accept: Promise<string> | undefined;

/**
 * The exact `Accept` header of this browser's `<img>`, where it is known. With `Vary: Accept`, any
 * other value would miss the copy that an `<img>` has left in the HTTP cache.
 */
function imageAccept(): Promise<string> {
  return (accept ??= findAccept());
}

async function findAccept() {
  const hasJxl = await globalThis.ImageDecoder?.isTypeSupported('image/jxl');
  const jxl = hasJxl ? 'image/jxl,' : '';
  const browser = globalThis.navigator?.userAgent ?? '';
  if (browser.includes('Chrome/')) {
    return `${jxl}image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8`;
  }
  if (browser.includes('Firefox/')) {
    return `image/avif,${jxl}image/webp,image/png,image/svg+xml,image/*;q=0.8,*/*;q=0.5`;
  }
  return ANY_BROWSER;
}

/** Aborts a download when its caller aborts, or when it has been silent for too long. */
class DownloadWatchdog {
  readonly #controller = new AbortController();
  readonly signal = this.#controller.signal;
  readonly #caller: AbortSignal;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(caller: AbortSignal) {
    this.#caller = caller;
  }

  /** Runs `work`, and rejects on abort even if an app's own `fetch` ignores the signal. */
  guard<T>(work: () => Promise<T>): Promise<T> {
    const abort = () => this.#controller.abort(this.#caller.reason);
    return new Promise<T>((resolve, reject) => {
      this.#caller.throwIfAborted();
      this.#caller.addEventListener('abort', abort);
      this.signal.addEventListener('abort', () => reject(this.signal.reason));
      work().then(resolve, reject);
    }).finally(() => {
      clearTimeout(this.#timer);
      this.#caller.removeEventListener('abort', abort);
    });
  }

  /** Aborts with `toError()` unless it is called again within `ms`. */
  abortAfter(ms: number, toError: () => Error): void {
    clearTimeout(this.#timer);
    this.signal.throwIfAborted();
    this.#timer = setTimeout(() => this.#controller.abort(toError()), ms);
  }

  /** Closes the responses that were left unread. */
  abort(): void {
    this.#controller.abort();
  }
}
