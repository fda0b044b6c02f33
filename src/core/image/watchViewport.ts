const listeners = /* @__PURE__ */ new Set<() => void>();
/** Stops matching when the window moves to a screen of another density, which is no resize. */
let density: MediaQueryList | undefined;

/** Calls `listener` when the viewport's size or density changes. Returns a function that stops. */
export function watchViewport(listener: () => void): () => void {
  if (listeners.size === 0) listen();
  listeners.add(listener);
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) stopListening();
  };
}

function listen() {
  addEventListener('resize', notify);
  density = globalThis.matchMedia?.(`(resolution: ${devicePixelRatio}dppx)`);
  density?.addEventListener?.('change', notify);
}

function stopListening() {
  removeEventListener('resize', notify);
  density?.removeEventListener?.('change', notify);
}

function notify() {
  stopListening();
  listen();
  for (const listener of listeners) listener();
}
