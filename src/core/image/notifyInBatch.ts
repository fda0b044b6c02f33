const FRAME_MS = 16;
const DELAY_PER_LISTENER_MS = 6;
const MAX_DELAY_MS = 100;

const queued = /* @__PURE__ */ new Set<() => void>();
let isScheduled = false;

/**
 * Batches notifications from the network, because each render walks the whole list and costs a layout.
 * The first batch waits one frame. The more listeners a batch has, the longer the next one waits.
 */
export function notifyInBatch(listener: () => void): void {
  queued.add(listener);
  if (!isScheduled) setTimeout(flush, FRAME_MS);
  isScheduled = true;
}

function flush() {
  isScheduled = queued.size > 0;
  const delay = Math.min(FRAME_MS + queued.size * DELAY_PER_LISTENER_MS, MAX_DELAY_MS);
  if (isScheduled) setTimeout(flush, delay);
  const listeners = [...queued];
  queued.clear();
  for (const listener of listeners) listener();
}
