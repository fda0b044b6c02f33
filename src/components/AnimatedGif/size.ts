import type { CSSProperties } from 'react';

type Length = number | string | undefined;

export interface Sides {
  width?: Length;
  height?: Length;
}

const isAttribute = (length: Length) => /^\d+(\.\d+)?(px|%)?$/.test(String(length));

/** Parts the sides that an `<img>` takes as attributes from other CSS lengths, which are a style. */
export function splitSides({ width, height }: Sides): [attributes: Sides, style: CSSProperties] {
  const attributes: Sides = {};
  const style: CSSProperties = {};
  if (width != null) (isAttribute(width) ? attributes : style).width = width;
  if (height != null) (isAttribute(height) ? attributes : style).height = height;
  return [attributes, style];
}

/** The number of px in an attribute; 0 for a percentage. */
export function pixelsOf(length: Length): number {
  return Number(String(length).replace('px', '')) || 0;
}

/** The variables through which `CANVAS_SIZE` gives a canvas the box of an `<img>`. */
export function sizeVariables({ width, height }: Sides): CSSProperties {
  const toCss = (length: Length) => (Number(length) >= 0 ? `${length}px` : length);
  const [across, down] = [pixelsOf(width), pixelsOf(height)];
  return {
    '--pixbind-gif-width': toCss(width),
    '--pixbind-gif-height': toCss(height),
    '--pixbind-gif-ratio': across && down ? `auto ${across} / ${down}` : undefined,
  } as CSSProperties;
}
