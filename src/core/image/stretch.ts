import type { CSSProperties } from 'react';

/** How a picture takes up its box, as in WPF. */
export type Stretch = 'none' | 'fill' | 'uniform' | 'uniformToFill';

/** Whether `stretch` may enlarge, shrink or do both. */
export type StretchDirection = 'both' | 'upOnly' | 'downOnly';

export interface Size {
  width: number;
  height: number;
}

export interface StretchedPicture extends Size {
  /** Of an `<img>`; a canvas has none. */
  url?: string;
}

const OBJECT_FIT = {
  none: 'none',
  fill: 'fill',
  uniform: 'contain',
  uniformToFill: 'cover',
} as const;

/** Moves an image's own pixels out of sight, and leaves its box and background. */
export const OUT_OF_SIGHT = '-1000000px 0';

/** The `object-fit` that says the pair for every size of box, if there is one. */
export function fixedFit(
  stretch: Stretch,
  direction: StretchDirection,
): CSSProperties['objectFit'] {
  if (direction === 'both' || stretch === 'none') return OBJECT_FIT[stretch];
  return stretch === 'uniform' && direction === 'downOnly' ? 'scale-down' : undefined;
}

/** The style that draws `picture` in `box`, for the pairs that have no fixed fit. */
export function measuredStyle(
  stretch: Stretch,
  direction: StretchDirection,
  picture: StretchedPicture,
  box: Size,
): CSSProperties {
  let x = box.width / picture.width;
  let y = box.height / picture.height;
  if (stretch !== 'fill') x = y = stretch === 'uniform' ? Math.min(x, y) : Math.max(x, y);

  const limit = direction === 'upOnly' ? Math.max : Math.min;
  const [limitedX, limitedY] = [limit(x, 1), limit(y, 1)];
  if (limitedX === x && limitedY === y) return { objectFit: OBJECT_FIT[stretch] };
  if (limitedX === 1 && limitedY === 1) return { objectFit: 'none' };

  // One axis fills the box and the other keeps its size, which object-fit cannot say.
  if (picture.url) {
    return backdrop(picture.url, `${picture.width * limitedX}px ${picture.height * limitedY}px`);
  }
  const overhang = (ratio: number) => `${Math.max(0, 1 - ratio) * 50}%`;
  return {
    objectFit: 'fill',
    scale: `${limitedX / x} ${limitedY / y}`,
    clipPath: `inset(${overhang(y / limitedY)} ${overhang(x / limitedX)})`,
  };
}

/** Draws `url` centred in the box of an `<img>`, in place of its own picture. */
export function backdrop(url: string, size: string): CSSProperties {
  return {
    objectPosition: OUT_OF_SIGHT,
    backgroundImage: `url(${JSON.stringify(url)})`,
    backgroundSize: size,
    backgroundPosition: 'center',
    backgroundRepeat: 'no-repeat',
    backgroundOrigin: 'content-box',
    backgroundClip: 'content-box',
  };
}
