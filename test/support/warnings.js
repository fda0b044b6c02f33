import { vi } from 'vitest';

/** Silences development warnings, and returns a function that lists those logged since. */
export function captureWarnings() {
  const log = vi.spyOn(console, 'warn').mockImplementation(() => {});
  return () => log.mock.calls.map(([, message]) => message);
}
