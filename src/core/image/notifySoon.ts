const FRAME_MS = 16;
const GATHER_MS_EACH = 6;
const LONGEST_GATHER_MS = 100;

const gathered = /* @__PURE__ */ new Set<() => void>();
let isGathering = false;

/** Each render walks all of a list, so downloads render together: the more end, the more at once. */
export function notifySoon(listener: () => void): void {
  gathered.add(listener);
  if (!isGathering) notifyGathered();
}

function notifyGathered() {
  isGathering = gathered.size > 0;
  const wait = Math.min(FRAME_MS + gathered.size * GATHER_MS_EACH, LONGEST_GATHER_MS);
  if (isGathering) setTimeout(notifyGathered, wait);
  const listeners = [...gathered];
  gathered.clear();
  for (const listener of listeners) listener();
}
