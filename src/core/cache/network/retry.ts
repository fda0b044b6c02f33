import type { ImageError } from '../../imageError.ts';
import type { Settings } from '../types.ts';

const FIRST_DELAY_MS = 400;
const LONGEST_DELAY_MS = 60_000;

/** The errors that may be retried, each with its minimum delay in ms. */
const retryDelays = /* @__PURE__ */ new WeakMap<ImageError, number>();

export function retryable(error: ImageError, wait = 0): ImageError {
  retryDelays.set(error, wait);
  return error;
}

/**
 * Retries with exponential backoff. react-query's retries are not used because they pause in a
 * hidden tab, which would stop a prefetch that the user has left running.
 */
export async function withRetries<T>(
  settings: Settings,
  signal: AbortSignal,
  attempt: (failures: number) => Promise<T>,
): Promise<T> {
  for (let failures = 0; ; failures++) {
    try {
      signal.throwIfAborted();
      return await attempt(failures);
    } catch (error) {
      const wait = retryDelays.get(error as ImageError) ?? Infinity;
      if (failures >= settings.retries || wait > LONGEST_DELAY_MS || isOffline(settings))
        throw error;
      // Jitter keeps a page of images from retrying all at once.
      const backoff = FIRST_DELAY_MS * 2 ** failures * (0.75 + Math.random() / 2);
      const delay = Math.max(wait, Math.min(backoff, LONGEST_DELAY_MS));
      await pause(delay, signal);
    }
  }
}

/** Ends early on abort. */
function pause(ms: number, signal: AbortSignal) {
  return new Promise<void>((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, signal.aborted ? 0 : ms);
    signal.addEventListener('abort', end);
  });
}

// The online manager follows the app's own online state, but assumes that a page starts online. So
// `navigator.onLine` and the `online` event are used as well.

export function isOffline({ onlineManager }: Settings): boolean {
  return globalThis.navigator?.onLine === false || !onlineManager.isOnline();
}

/** Returns the function that stops listening. */
export function onReconnect({ onlineManager }: Settings, listener: () => void): () => void {
  const unsubscribe = onlineManager.subscribe((isOnline) => isOnline && listener());
  globalThis.addEventListener?.('online', listener);
  return () => {
    unsubscribe();
    globalThis.removeEventListener?.('online', listener);
  };
}
