import type { Loads } from '../cache/loads/loads.ts';
import { createRequest } from '../cache/request.ts';
import { Watcher, type WatchMode } from './watcher.ts';
import { parseCandidates } from './srcset.ts';
import type { ImageWatcher } from './types.ts';
import { Chooser, type ResponsiveImage } from './variants.ts';
import { VariantWatcher } from './variantWatcher.ts';

/** The files of an image. The first candidate is the source where there is no `src`. */
export function filesOf(
  src: string | Blob | undefined,
  srcSet: string | undefined,
): Pick<ResponsiveImage, 'source' | 'candidates'> | undefined {
  const candidates = srcSet && parseCandidates(srcSet, typeof src === 'string' ? src : undefined);
  if (candidates && candidates[0]) return { source: src ?? candidates[0].src, candidates };
  return src ? { source: src } : undefined;
}

/** The simplest watcher that will do. `boxWidth` is that of the element, if it is known already. */
export function createWatcher(
  loads: Loads,
  image: ResponsiveImage,
  mode: WatchMode,
  boxWidth?: number,
): ImageWatcher {
  const { source, options, candidates, hasAutoWidth } = image;
  if (!candidates && !hasAutoWidth) return new Watcher(loads, createRequest(source, options), mode);
  const chooser = new Chooser(image);
  chooser.boxWidth = boxWidth;
  return new VariantWatcher(loads, chooser, mode);
}
