import { createRequest, type ImageRequest } from '../cache/request.ts';
import type { ImageOptions } from '../cache/types.ts';
import { sourceSizeOf } from './sizes.ts';
import { pickCandidate, sortCandidates, type ImageCandidate } from './srcset.ts';
import { stepFor, stepsAsGoodAs, stepsOtherThan } from './steps.ts';

/** One file that could show an image: a candidate of its `srcSet`, a thumbnail, or both. */
export interface Variant {
  request: ImageRequest;
  candidate?: ImageCandidate;
}

export interface Variants {
  /** Any of these will do. The first is what a browser would download; the others are sharper. */
  enough: Variant[];
  /** Better than nothing until one of those is there. The sharpest come first. */
  meanwhile: Variant[];
}

/** An image that comes in several files, and what the choice among them goes by. */
export interface ResponsiveImage {
  source: string | Blob;
  options: ImageOptions;
  candidates?: ImageCandidate[];
  sizes?: string;
  /** The width of the element's box stands for `sizes`. */
  hasAutoSizes?: boolean;
  /** The width of the element's box gives that of the thumbnail. */
  hasAutoWidth?: boolean;
}

/** Chooses among the files of an image, as the screen and the box change. */
export class Chooser {
  boxWidth?: number;
  /** The URL that the browser has loaded by itself, which settles the candidate. */
  loadedSrc?: string;
  readonly #image: ResponsiveImage;
  #last?: { wanted?: ImageCandidate; step?: number; loadedSrc?: string };

  constructor(image: ResponsiveImage) {
    this.#image = image;
  }

  /** The variants for now. Nothing if they are as before, or depend on what is not known yet. */
  next(): Variants | undefined {
    const { source, options, candidates, sizes, hasAutoSizes, hasAutoWidth } = this.#image;
    const { boxWidth, loadedSrc } = this;
    const awaitsBox = (hasAutoSizes || hasAutoWidth) && boxWidth === undefined;
    if (awaitsBox || typeof window === 'undefined') return undefined;

    const last = this.#last;
    const sourceSize = hasAutoSizes ? boxWidth! : sourceSizeOf(sizes);
    const loaded = candidates && findLoaded(candidates, loadedSrc);
    const wanted = loaded ?? (candidates && pickCandidate(candidates, sourceSize));
    // A thumbnail is not made again to be smaller.
    const step = hasAutoWidth ? Math.max(stepFor(boxWidth!), last?.step ?? 0) : undefined;
    const isAsBefore = last?.wanted === wanted && last?.step === step;
    if (last && isAsBefore && last.loadedSrc === loadedSrc) return undefined;

    this.#last = { wanted, step, loadedSrc };
    const sorted = loaded ? [loaded] : sortCandidates(candidates ?? [], sourceSize);
    return listVariants({ source, options, step, choice: wanted && { wanted, sorted } });
  }
}

function findLoaded(candidates: ImageCandidate[], loadedSrc: string | undefined) {
  if (!loadedSrc) return undefined;
  const { key } = createRequest(loadedSrc, {});
  return candidates.find(({ src }) => createRequest(src, {}).key === key);
}

interface Wish {
  source: string | Blob;
  options: ImageOptions;
  /** The candidates from the least dense up, and the one of them to show. */
  choice?: { sorted: ImageCandidate[]; wanted: ImageCandidate };
  /** For `decodePixelWidth="auto"`. */
  step?: number;
}

function listVariants({ source, options, choice, step }: Wish): Variants {
  const { sorted = [undefined], wanted } = choice ?? {};
  const at = sorted.findIndex((candidate) => candidate === wanted);
  const variant = (candidate: ImageCandidate | undefined, width = options.decodePixelWidth) => ({
    candidate,
    request: createRequest(candidate?.src ?? source, {
      ...options,
      cacheKey: keyOf(candidate, options.cacheKey),
      decodePixelWidth: width,
    }),
  });
  const combine = (candidates: (ImageCandidate | undefined)[], steps: (number | undefined)[]) =>
    candidates.flatMap((candidate) => steps.map((width) => variant(candidate, width)));

  const [denser, lessDense] = [sorted.slice(at), sorted.slice(0, at).reverse()];
  const goodSteps = step ? stepsAsGoodAs(step) : [undefined];
  const otherSteps = step ? stepsOtherThan(step) : [];
  return {
    enough: combine(denser, goodSteps),
    meanwhile: [...combine(lessDense, goodSteps), ...combine([wanted, ...lessDense], otherSteps)],
  };
}

/** Candidates are different files, so each adds its descriptor to the app's key. */
function keyOf(candidate: ImageCandidate | undefined, cacheKey: string | undefined) {
  if (!candidate || !cacheKey) return cacheKey;
  return `${cacheKey} ${candidate.width ? `${candidate.width}w` : `${candidate.density}x`}`;
}
