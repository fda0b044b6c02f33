/** The widths of automatic thumbnails. Each is at most half as much again as the one before. */
const STEPS = [32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 4096];

/** The step for a box. It is Infinity, the whole image, for one too wide or with no width yet. */
export function stepFor(boxWidth: number): number {
  const pixels = Math.round(boxWidth * devicePixelRatio);
  return (pixels > 0 && STEPS.find((step) => step >= pixels)) || Infinity;
}

/** The steps that serve as well as `wanted`, which comes first. */
export function stepsAsGoodAs(wanted: number): number[] {
  return [...STEPS, Infinity].filter((step) => step >= wanted && step <= 2 * wanted);
}

/** The other steps, the sharpest first. */
export function stepsOtherThan(wanted: number): number[] {
  return STEPS.filter((step) => step < wanted || step > 2 * wanted).reverse();
}
