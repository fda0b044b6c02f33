import { version, type ImgHTMLAttributes, type SyntheticEvent } from 'react';
import type { ImageOptions } from '../../core/cache/types.ts';

type Attributes = ImgHTMLAttributes<HTMLImageElement>;

/** React 18 and 19 spell this attribute differently, and each warns about the other spelling. */
export function priorityAttribute(priority: ImageOptions['priority']): Attributes | undefined {
  if (!priority) return undefined;
  const isReact18 = version.startsWith('18.') && !version.includes('canary');
  return { [isReact18 ? 'fetchpriority' : 'fetchPriority']: priority };
}

/** The attribute that makes an `<img>` respect `credentials` when it loads the real URL. */
export function crossOriginFor(
  credentials: ImageOptions['credentials'],
): Attributes['crossOrigin'] {
  return credentials === 'omit' || credentials === 'same-origin' ? 'anonymous' : undefined;
}

/** The URL that an `error` event is about. Firefox also fires one for an element's previous URL. */
export function failedUrlOf(event: SyntheticEvent<HTMLImageElement>): string | null {
  const image = event.currentTarget;
  const isBroken = image.complete && image.naturalWidth === 0;
  // An event that a test dispatches does not change the element.
  return isBroken || !event.isTrusted ? image.getAttribute('src') : null;
}
