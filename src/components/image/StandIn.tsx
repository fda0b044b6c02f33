import { forwardRef, type CSSProperties, type HTMLAttributes } from 'react';

interface StandInProps extends HTMLAttributes<HTMLSpanElement> {
  width?: number | string;
  height?: number | string;
}

/** Holds a placeholder or a fallback in the box that the `<img>` would have. */
export const StandIn = /* @__PURE__ */ forwardRef<HTMLSpanElement, StandInProps>(function StandIn(
  { width, height, style, children, ...rest },
  ref,
) {
  // Like the attributes of an <img>, an intrinsic size yields to whatever size a class sets.
  const size: CSSProperties =
    Number(width) && Number(height)
      ? {
          contain: 'size',
          containIntrinsicSize: `${width}px ${height}px`,
          aspectRatio: `${width} / ${height}`,
        }
      : { width: Number(width) || width, height: Number(height) || height };
  return (
    <span
      ref={ref}
      style={{ display: 'inline-block', overflow: 'clip', ...size, ...style }}
      {...rest}
    >
      <span style={{ display: 'grid', placeItems: 'center', height: '100%' }}>{children}</span>
    </span>
  );
});
