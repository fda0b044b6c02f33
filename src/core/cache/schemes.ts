// A page's `img-src` may forbid `data:` or `blob:` URLs. To an element that looks like a damaged
// file, so each scheme is probed with a valid image when it is first used.
import { canShowImages } from '../canShowImages.ts';
import { warn } from '../warn.ts';

export type Scheme = 'data:' | 'blob:';

/** A GIF of one pixel. */
const SAMPLE = 'GIF89a\x01\0\x01\0\x80\0\0\0\0\0\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;';

const probes: Partial<Record<Scheme, boolean | Promise<boolean>>> = {};

export const isForbidden = (scheme: Scheme): boolean => probes[scheme] === false;

/** Probes the scheme on first use. Returns the pending result, or undefined once it is known. */
export function pendingProbeOf(scheme: Scheme): Promise<boolean> | undefined {
  probes[scheme] ??= canShowImages() ? probe(scheme) : true;
  const result = probes[scheme];
  return typeof result === 'boolean' ? undefined : result;
}

async function probe(scheme: Scheme) {
  const image = new Image();
  const isAllowed = await new Promise<boolean>((resolve) => {
    image.onload = () => resolve(true);
    image.onerror = () => resolve(false);
    image.src = sampleUrl(scheme);
  });
  if (scheme === 'blob:') URL.revokeObjectURL(image.src);
  probes[scheme] = isAllowed;
  if (process.env.NODE_ENV !== 'production' && !isAllowed) {
    warn(
      `The Content-Security-Policy forbids ${scheme} URLs in img-src, so stored images show ` +
        'more slowly, or only online. Allow both data: and blob: there.',
    );
  }
  return isAllowed;
}

function sampleUrl(scheme: Scheme) {
  if (scheme === 'data:') return `data:image/gif;base64,${btoa(SAMPLE)}`;
  const bytes = Uint8Array.from(SAMPLE, (letter) => letter.charCodeAt(0));
  return URL.createObjectURL(new Blob([bytes], { type: 'image/gif' }));
}
