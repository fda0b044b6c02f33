import type { Settings } from '../types.ts';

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
