/** What one tab tells the others after it has changed the disk. */
export type Change = [action: 'invalidate' | 'remove' | 'retainOnly', keys: string[]];

/** A tab that is paused or on a slow download holds the others up no longer than this. */
const LOCK_PATIENCE_MS = 20_000;

// Tabs share only the disk. Node has locks and channels too, and a channel would keep it running.
const canShare = () => 'indexedDB' in globalThis;

/** Returns the function that tells the other tabs. */
export function openChannel(
  name: string,
  onChange: (change: Change) => void,
): (change: Change) => void {
  if (!canShare() || !globalThis.BroadcastChannel) return () => {};
  const channel = new BroadcastChannel(name);
  channel.onmessage = ({ data }: MessageEvent<Change>) => onChange(data);
  return (change) => channel.postMessage(change);
}

/** Waits until no other tab holds `name`, and returns the function that lets go of it. */
export function lock(name: string, signal: AbortSignal): Promise<(() => void) | void> | void {
  if (!canShare() || !navigator.locks) return;
  return new Promise((resolve) => {
    let hasGivenUp = false;
    const giveUp = () => {
      hasGivenUp = true;
      clearTimeout(timer);
      resolve();
    };
    const timer = setTimeout(giveUp, LOCK_PATIENCE_MS);
    const hold = () => {
      clearTimeout(timer);
      return hasGivenUp || new Promise<void>(resolve);
    };
    navigator.locks.request(name, { signal }, hold).catch(giveUp);
  });
}
