/** A hidden tab gets no animation frames, so the wait has a timeout. */
const LONGEST_WAIT_MS = 100;

/** Resolves once the browser has drawn what has changed so far. */
export function afterNextFrame(): Promise<void> {
  return new Promise((resolve) => {
    setTimeout(resolve, LONGEST_WAIT_MS);
    globalThis.requestAnimationFrame?.(() => setTimeout(resolve));
  });
}
