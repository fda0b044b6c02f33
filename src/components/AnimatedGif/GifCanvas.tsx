'use client';
import { forwardRef, useRef, type HTMLAttributes } from 'react';
import { useIsomorphicLayoutEffect } from '../../hooks/utils/useIsomorphicLayoutEffect.ts';
import { useMergedRef } from '../../hooks/utils/useMergedRef.ts';
import { useDefaults } from '../../hooks/utils/useDefaults.ts';
import { copyImgRules } from './copyImgRules.ts';
import { CANVAS_AS_IMG, CANVAS_SIZE } from './defaults.ts';
import { pixelsOf, sizeVariables, type Sides } from './size.ts';

/** A canvas whose box is that of an `<img>` with the same `width`, `height` and class. */
export const GifCanvas = /* @__PURE__ */ forwardRef<
  HTMLCanvasElement,
  HTMLAttributes<HTMLCanvasElement> & Sides
>(function GifCanvas({ width, height, style, ...rest }, forwardedRef) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const ref = useMergedRef(canvas, forwardedRef);
  const standby = useDefaults(CANVAS_SIZE, canvas, rest);
  useDefaults(CANVAS_AS_IMG, canvas, {});
  useIsomorphicLayoutEffect(() => copyImgRules(canvas.current!), []);

  return (
    <canvas
      {...rest}
      ref={ref}
      // These hold the box until a sheet does. Later the player gives it the size of the picture.
      width={standby ? Math.round(pixelsOf(width)) : 0}
      height={standby ? Math.round(pixelsOf(height)) : 0}
      style={{ ...sizeVariables({ width, height }), ...standby, ...style }}
    />
  );
});
