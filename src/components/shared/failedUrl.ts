import type { SyntheticEvent } from 'react';

/** The URL that an `error` event is about. Firefox also tells of one that the element has left. */
export function failedUrlOf(event: SyntheticEvent<HTMLImageElement>): string | null {
  const image = event.currentTarget;
  const isBroken = image.complete && image.naturalWidth === 0;
  // A test's event changes nothing on the element.
  return isBroken || !event.isTrusted ? image.getAttribute('src') : null;
}
