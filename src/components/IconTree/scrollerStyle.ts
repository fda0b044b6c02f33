import type { CSSProperties } from 'react';

/** Fits the element that scrolls to the outer box, whatever `display` and size a class gives that. */
export function scrollerStyle(own: CSSProperties | undefined, isEmpty: boolean): CSSProperties {
  const { maxHeight: limit, ...style } = own ?? {};
  // Over the message, where it takes the focus and drops.
  if (isEmpty) return { ...style, position: 'absolute', top: 0, width: '100%', height: '100%' };
  return {
    ...style,
    flexGrow: 1,
    height: '100%',
    minHeight: '100%',
    maxHeight: 'inherit',
    // As an intrinsic size, the limit for a long tree yields to any that the app sets.
    ...(limit && { contain: 'size', containIntrinsicHeight: limit }),
  };
}
