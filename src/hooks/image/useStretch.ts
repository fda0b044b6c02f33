'use client';
import { useState, type CSSProperties } from 'react';
import {
  fixedFit,
  measuredStyle,
  type Size,
  type Stretch,
  type StretchDirection,
  type StretchedPicture,
} from '../../core/image/stretch.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';

/**
 * The style that stretches an `<img>` or a `<canvas>`. `picture` is its natural size, once known.
 * Only the pairs that `object-fit` cannot say by itself watch the element's size.
 */
export function useStretch(
  ref: { readonly current: HTMLElement | null },
  stretch: Stretch = 'uniform',
  direction: StretchDirection = 'both',
  picture?: StretchedPicture,
): CSSProperties {
  const objectFit = fixedFit(stretch, direction);
  const isMeasured = !objectFit && !!picture;
  const [box, setBox] = useState<Size>();

  useIsomorphicLayoutEffect(() => {
    const element = ref.current;
    if (!isMeasured || !element || !globalThis.ResizeObserver) return;
    // Near enough for the first paint; the observer's figure leaves out the padding.
    setBox({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(([entry]) => setBox(entry!.contentRect));
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref, isMeasured]);

  if (isMeasured && box?.width && box.height)
    return measuredStyle(stretch, direction, picture, box);
  return { objectFit: objectFit ?? fixedFit(stretch, 'both') };
}
