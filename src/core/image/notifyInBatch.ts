const FRAME_MS = 16;
const DELAY_PER_LISTENER_MS = 6;
const MAX_DELAY_MS = 100;

const queued = /* @__PURE__ */ new Set<() => void>();
let isThrottled = false;

/**
 * Throttles notifications from the network, because React walks a whole list to render one item.
 * The first is immediate. The more listeners a batch has, the longer the next one waits.
 */
export function notifyInBatch(listener: () => void): void {
  queued.add(listener);
  if (!isThrottled) flush();
}

function flush() {
  isThrottled = queued.size > 0;
  const delay = Math.min(FRAME_MS + queued.size * DELAY_PER_LISTENER_MS, MAX_DELAY_MS);
  if (isThrottled) setTimeout(flush, delay);
  const listeners = [...queued];
  queued.clear();
  for (const listener of listeners) listener();
}
