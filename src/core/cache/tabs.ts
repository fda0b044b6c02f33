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
export function lock(name: string, signal: AbortSignal): Promise<() => void> | undefined {
  if (!canShare() || !navigator.locks) return;
  return new Promise((resolve) => {
    let unlock: () => void;
    const held = new Promise<void>((release) => (unlock = release));
    // After giving up it is still asked for, and let go of like one that was waited for.
    const goOn = () => {
      clearTimeout(timer);
      resolve(unlock);
      return held;
    };
    const timer = setTimeout(goOn, LOCK_PATIENCE_MS);
    navigator.locks.request(name, { signal }, goOn).catch(goOn);
  });
}
