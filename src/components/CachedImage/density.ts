import type { WatchedImage } from '../../core/image/types.ts';

/** A width to say a density by. Beside `w`, unlike `x`, a browser never prefers the `src`. */
const UNIT_WIDTH = 10_000;

/** The attributes with which `url` is laid out as the candidate or original that it stands for. */
export function densityAttributes(
  url: string | undefined,
  { candidate, scale = 1 }: WatchedImage,
): { srcSet: string; sizes?: string } | undefined {
  const { width, density = 1 } = candidate ?? {};
  if (!url || (!width && density * scale === 1)) return undefined;
  const describe = (pixels: number) => `${url} ${Math.max(1, Math.round(pixels * scale))}w`;
  if (width) return { srcSet: describe(width) };
  return { sizes: `${UNIT_WIDTH}px`, srcSet: describe(density * UNIT_WIDTH) };
}
