import type { Loads } from '../cache/loads/loads.ts';
import type { ImageSize } from '../cache/picture.ts';
import { createRequest, type ImageRequest } from '../cache/request.ts';
import type { ImageOptions } from '../cache/types.ts';
import { observeViewport } from './domListeners.ts';
import type { Variant } from './loadSubscription.ts';
import { toCacheOptions, type SourceOptions } from './options.ts';
import { hasAutoSizes, sourceSizeOf } from './sizes.ts';
import { parseCandidates, pickCandidate, sortCandidates, type ImageCandidate } from './srcset.ts';

/** The widths of automatic thumbnails. Each is at most 1.5 times the one before. */
const STEPS = [32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 4096];

/** The variant to load, and a less sharp one to show until it arrives or if it fails. */
export interface Selection {
  main?: Variant;
  fallback?: Variant;
}

/** A selector, if the image has several files. Without a `src`, the first candidate is the source. */
export function createSelector(
  src: string | Blob | undefined,
  options: SourceOptions,
): VariantSelector | undefined {
  const candidates = options.srcSet ? parseCandidates(options.srcSet, src) : [];
  const source = src ?? candidates[0]?.src;
  const hasVariants = candidates.length > 0 || options.decodePixelWidth === 'auto';
  return source && hasVariants ? new VariantSelector(source, candidates, options) : undefined;
}

/** Chooses among the files of an image with a `srcSet` or `decodePixelWidth="auto"`. */
export class VariantSelector {
  readonly source: string | Blob;
  /** Whether the choice depends on `boxWidth`. */
  readonly needsBox: boolean;
  /** The choice must be refreshed when this calls its listener. */
  readonly observeViewport = observeViewport;
  boxWidth?: number;
  /** Any of these is sharp enough. The first is what a browser would download. */
  acceptable: Variant[] = [];
  /** These are less sharp, but better than nothing. The sharpest comes first. */
  fallbacks: Variant[] = [];
  readonly #candidates: ImageCandidate[];
  readonly #options: SourceOptions;
  readonly #hasAutoSizes: boolean;
  #last?: { wanted?: ImageCandidate; step?: number; loadedSrc?: string };
  #hasSearchedDisk = false;

  constructor(source: string | Blob, candidates: ImageCandidate[], options: SourceOptions) {
    this.source = source;
    this.#candidates = candidates;
    this.#options = options;
    this.#hasAutoSizes =
      candidates.length > 0 && options.loading === 'lazy' && hasAutoSizes(options.sizes);
    this.needsBox = this.#hasAutoSizes || options.decodePixelWidth === 'auto';
  }

  get requests(): ImageRequest[] {
    return [...this.acceptable, ...this.fallbacks].map(({ request }) => request);
  }

  /**
   * Lists the variants for the current viewport and box, and returns whether they have changed.
   * `loadedSrc` is a candidate that the browser has loaded by itself, which is then the only choice.
   */
  refresh(loadedSrc: string | undefined): boolean {
    const { boxWidth } = this;
    if ((this.needsBox && boxWidth === undefined) || typeof window === 'undefined') return false;

    const last = this.#last;
    const sourceSize = this.#hasAutoSizes ? boxWidth! : sourceSizeOf(this.#options.sizes);
    const loaded = loadedSrc ? findByUrl(this.#candidates, loadedSrc) : undefined;
    const wanted = loaded ?? pickCandidate(this.#candidates, sourceSize);
    // A box that shrinks keeps its thumbnail.
    const hasAutoWidth = this.#options.decodePixelWidth === 'auto';
    const step = hasAutoWidth ? Math.max(stepFor(boxWidth!), last?.step ?? 0) : undefined;
    if (last && last.wanted === wanted && last.step === step && last.loadedSrc === loadedSrc) {
      return false;
    }

    this.#last = { wanted, step, loadedSrc };
    this.#hasSearchedDisk = false;
    this.#list(loaded ? [loaded] : sortCandidates(this.#candidates, sourceSize), wanted, step);
    return true;
  }

  /** Prefers the sharpest variant in memory, as a browser does, so a smaller box changes nothing. */
  selectFromMemory(loads: Loads): Selection {
    const isInMemory = ({ request }: Variant) => loads.isInMemory(request);
    const main = this.acceptable.filter(isInMemory).at(-1);
    return main ? { main } : { fallback: this.fallbacks.find(isInMemory) };
  }

  /**
   * Prefers a stored variant to a download. Each list is searched once: the result is undefined
   * for a second call, and if the list changes during the search.
   */
  async selectFromDisk(loads: Loads): Promise<Selection | undefined> {
    const { acceptable, fallbacks } = this;
    if (this.#hasSearchedDisk || acceptable.length === 0) return undefined;
    this.#hasSearchedDisk = true;
    const isStored = await loads.areStored(this.requests);
    if (acceptable !== this.acceptable) return undefined;
    const main = acceptable.find((_, at) => isStored[at]);
    const fallback = fallbacks.find((_, at) => isStored[acceptable.length + at]);
    return main ? { main } : { main: acceptable[0], fallback };
  }

  /** `sorted` has the candidates from the least dense up. */
  #list(sorted: ImageCandidate[], wanted: ImageCandidate | undefined, step: number | undefined) {
    const options = toCacheOptions(this.#options);
    const combine = (candidates: (ImageCandidate | undefined)[], widths: (number | undefined)[]) =>
      candidates.flatMap((candidate) =>
        widths.map((decodePixelWidth): Variant => {
          const cacheKey = keyOf(candidate, options.cacheKey);
          const source = candidate?.src ?? this.source;
          const request = createRequest(source, { ...options, cacheKey, decodePixelWidth });
          return { request, candidate, scaleOf: (size) => scaleOf(size, request.options) };
        }),
      );

    const at = wanted ? sorted.indexOf(wanted) : 0;
    const denseEnough = wanted ? sorted.slice(at) : [undefined];
    const lessDense = sorted.slice(0, at).reverse();
    const isGood = (width: number) => width >= step! && width <= 2 * step!;
    const goodWidths = step ? [...STEPS, Infinity].filter(isGood) : [options.decodePixelWidth];
    const otherWidths = step ? STEPS.filter((width) => !isGood(width)).reverse() : [];
    this.acceptable = combine(denseEnough, goodWidths);
    this.fallbacks = [
      ...combine(lessDense, goodWidths),
      ...combine([wanted, ...lessDense], otherWidths),
    ];
  }
}

/** The width of a thumbnail divided by the width of its original. */
function scaleOf({ width, height }: ImageSize, options: ImageOptions): number {
  const { decodePixelWidth, decodePixelHeight } = options;
  const scale = Math.min(
    1,
    (decodePixelWidth || width) / width,
    (decodePixelHeight || height) / height,
  );
  return Math.max(1, Math.round(width * scale)) / width;
}

/** Infinity means the whole image, for a box that is too wide or has no width yet. */
function stepFor(boxWidth: number): number {
  const pixels = Math.round(boxWidth * devicePixelRatio);
  return (pixels > 0 && STEPS.find((step) => step >= pixels)) || Infinity;
}

function findByUrl(candidates: ImageCandidate[], url: string) {
  const { key } = createRequest(url, {});
  return candidates.find(({ src }) => createRequest(src, {}).key === key);
}

/** Candidates are different files, so each adds its descriptor to the app's key. */
function keyOf(candidate: ImageCandidate | undefined, cacheKey: string | undefined) {
  if (!candidate || !cacheKey) return cacheKey;
  return `${cacheKey} ${candidate.width ? `${candidate.width}w` : `${candidate.density}x`}`;
}
