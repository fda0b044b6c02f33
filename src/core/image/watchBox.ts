import type { Size } from './stretch.ts';
import { canShowImages } from '../canShowImages.ts';

/** Reports the size of an element's content, now and as it changes, unless it is hidden. */
export function watchBox(element: Element, listener: (size: Size) => void): () => void {
  const isHidden = () => canShowImages() && element.getClientRects().length === 0;
  if (!isHidden()) listener(contentSizeOf(element));
  if (!globalThis.ResizeObserver) return () => {};

  const observer = new ResizeObserver(([entry]) => {
    if (!isHidden()) listener(entry!.contentRect);
  });
  observer.observe(element);
  return () => observer.disconnect();
}

function contentSizeOf(element: Element): Size {
  const { paddingLeft, paddingRight, paddingTop, paddingBottom } = getComputedStyle(element);
  const without = (side: number, before: string, after: string) =>
    Math.max(0, side - (parseFloat(before) + parseFloat(after) || 0));
  return {
    width: without(element.clientWidth, paddingLeft, paddingRight),
    height: without(element.clientHeight, paddingTop, paddingBottom),
  };
}
