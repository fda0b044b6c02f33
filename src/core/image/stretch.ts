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
  /** The URL that an `<img>` shows. A canvas has none. */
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

interface StretchProps {
  stretch?: Stretch;
  stretchDirection?: StretchDirection;
}

/** The `object-fit` that gives the result for a box of any size, if there is one. */
function fixedFit({ stretch = 'uniform', stretchDirection = 'both' }: StretchProps) {
  if (stretchDirection === 'both' || stretch === 'none') return OBJECT_FIT[stretch];
  return stretch === 'uniform' && stretchDirection === 'downOnly' ? 'scale-down' : undefined;
}

/** Whether the style depends on the sizes of the picture and the box. */
export function needsMeasuring(props: StretchProps): boolean {
  return !fixedFit(props);
}

/** The style of an `<img>` or a `<canvas>`. Without either prop there is none, so a class can apply. */
export function stretchStyle(
  props: StretchProps,
  picture: StretchedPicture | undefined,
  box: Size | undefined,
): CSSProperties | undefined {
  if (!props.stretch && !props.stretchDirection) return undefined;
  const { stretch = 'uniform', stretchDirection = 'both' } = props;
  const objectFit = fixedFit(props);
  if (objectFit || !picture || !box?.width || !box.height) {
    return { objectFit: objectFit ?? OBJECT_FIT[stretch] };
  }
  return measuredStyle(stretch, stretchDirection, picture, box);
}

function measuredStyle(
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

  // One axis fills the box and the other keeps its size, which object-fit cannot express.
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
