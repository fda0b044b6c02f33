import type { ImageError } from '../../imageError.ts';
import type { Settings } from '../types.ts';

const FIRST_DELAY_MS = 400;
const LONGEST_DELAY_MS = 60_000;

/** The errors that are worth another try, with the least wait before it in ms. */
const retryDelays = /* @__PURE__ */ new WeakMap<ImageError, number>();

export function retryable(error: ImageError, wait = 0): ImageError {
  retryDelays.set(error, wait);
  return error;
}

/**
 * Tries again with backoff. react-query's retries would pause in a hidden tab, and with them a
 * prefetch that the user has left to run.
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
      // Jitter keeps a page of images from coming back all at once.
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

// The online manager follows the app's own idea of being online. It assumes that a page starts
// online, so the browser's state and event are needed too.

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
