'use client';
import { forwardRef, useRef, type CSSProperties, type HTMLAttributes } from 'react';
import { useDefaults } from '../../hooks/utils/useDefaults.ts';
import { useIsomorphicLayoutEffect } from '../../hooks/utils/useIsomorphicLayoutEffect.ts';
import { useMergedRef } from '../../hooks/utils/useMergedRef.ts';
import { PROBE_SIZE, probeStyles, SIDES } from '../shared/imgRules.ts';
import { CANVAS_AS_IMG, CANVAS_SIZE } from './defaults.ts';

type Length = number | string | undefined;

export interface Sides {
  width?: Length;
  height?: Length;
}

/** A canvas whose box is that of an `<img>` with the same `width`, `height` and class. */
export const GifCanvas = /* @__PURE__ */ forwardRef<
  HTMLCanvasElement,
  HTMLAttributes<HTMLCanvasElement> & Sides
>(function GifCanvas({ width, height, style, ...rest }, forwardedRef) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const ref = useMergedRef(canvas, forwardedRef);
  const ssrStyle = useDefaults(CANVAS_SIZE, canvas, rest);
  useDefaults(CANVAS_AS_IMG, canvas, {});
  useIsomorphicLayoutEffect(() => queueImgRules(canvas.current!), []);

  return (
    <canvas
      {...rest}
      ref={ref}
      // These hold the box until there is a stylesheet. The player later sets the picture's size.
      width={ssrStyle ? Math.round(pixelsOf(width)) : 0}
      height={ssrStyle ? Math.round(pixelsOf(height)) : 0}
      style={{ ...sizeVariables({ width, height }), ...ssrStyle, ...style }}
    />
  );
});

/** The number of px in an attribute, or 0 for a percentage. */
function pixelsOf(length: Length): number {
  return Number(String(length).replace('px', '')) || 0;
}

/** The variables that `CANVAS_SIZE` reads. */
function sizeVariables({ width, height }: Sides): CSSProperties {
  const toCss = (length: Length) => (Number(length) >= 0 ? `${length}px` : length);
  const [across, down] = [pixelsOf(width), pixelsOf(height)];
  return {
    '--pixbind-gif-width': toCss(width),
    '--pixbind-gif-height': toCss(height),
    '--pixbind-gif-ratio': across && down ? `auto ${across} / ${down}` : undefined,
  } as CSSProperties;
}

let queued: HTMLCanvasElement[] = [];

/** All canvases of a commit are probed together, so that the browser computes styles few times. */
function queueImgRules(canvas: HTMLCanvasElement) {
  if (queued.length === 0) queueMicrotask(copyImgRules);
  queued.push(canvas);
}

/** Sets a `--pixbind-img-*` variable for each style that an `<img>` would get and a canvas does not. */
function copyImgRules() {
  // An editor would treat the probes as edits.
  const canvases = queued.filter((it) => it.isConnected && !it.closest('[contenteditable]'));
  queued = [];
  const parents = [...new Set(canvases.map((canvas) => canvas.parentNode!))];
  const [ofImg, ofCanvas] = [probeStyles('img', parents), probeStyles('canvas', parents)];

  for (const canvas of canvases) {
    const at = parents.indexOf(canvas.parentNode!);
    for (const [name, value] of Object.entries(ofImg[at]!)) {
      const own = ofCanvas[at]![name];
      const isSame = value === (SIDES.includes(name) && own === 'auto' ? PROBE_SIZE : own);
      if (!isSame) canvas.style.setProperty(`--pixbind-img-${name}`, value);
    }
  }
}
