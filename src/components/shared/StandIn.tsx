'use client';
import { forwardRef, useRef, type CSSProperties, type HTMLAttributes } from 'react';
import { useIsomorphicLayoutEffect } from '../../hooks/utils/useIsomorphicLayoutEffect.ts';
import { useMergedRef } from '../../hooks/utils/useMergedRef.ts';
import { adopt, canAdopt } from '../../core/styles/adopt.ts';
import { useDefaults } from '../../hooks/utils/useDefaults.ts';
import { STAND_IN } from '../CachedImage/defaults.ts';
import { imageResetNear } from './imageReset.ts';

type Length = number | string | undefined;

interface StandInProps extends HTMLAttributes<HTMLSpanElement> {
  /** Like the attribute of an `<img>`, it yields to a class. */
  width?: Length;
  /** Like the attribute of an `<img>`, it yields to a class. */
  height?: Length;
}

const CENTRED: CSSProperties = {
  display: 'grid',
  placeItems: 'center',
  width: '100%',
  height: '100%',
};

/** Holds a placeholder or a fallback in the box that the `<img>` would have. */
export const StandIn = /* @__PURE__ */ forwardRef<HTMLSpanElement, StandInProps>(function StandIn(
  { width, height, style, children, ...rest },
  forwardedRef,
) {
  const boxRef = useRef<HTMLSpanElement>(null);
  const ref = useMergedRef(boxRef, forwardedRef);
  const standby = useDefaults(STAND_IN, boxRef, rest);
  useIsomorphicLayoutEffect(() => {
    const box = boxRef.current;
    if (box?.isConnected && canAdopt()) adopt(imageResetNear(box), box);
  });
  return (
    <span
      {...rest}
      ref={ref}
      data-pixbind-stand-in=""
      style={{ ...sizeStyle(width, height), ...standby, ...style }}
    >
      <span style={CENTRED}>{children}</span>
    </span>
  );
});

function sizeStyle(width: Length, height: Length) {
  const hasRatio = Number(width) > 0 && Number(height) > 0;
  const toCss = (length: Length) => (Number(length) ? `${length}px` : length);
  return {
    '--pixbind-stand-in-width': toCss(width) ?? 'fit-content',
    '--pixbind-stand-in-height': toCss(height) ?? 'auto',
    '--pixbind-stand-in-auto-height': hasRatio ? 'auto' : (toCss(height) ?? 'auto'),
    '--pixbind-stand-in-ratio': hasRatio ? `${width} / ${height}` : 'auto',
    // Layout containment sets it on the line by its lower edge, as an <img> stands.
    ...(hasRatio && { contain: 'size layout', containIntrinsicSize: `${width}px ${height}px` }),
  } as CSSProperties;
}
