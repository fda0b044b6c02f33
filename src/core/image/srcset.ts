import parseSrcset from '@prettier/parse-srcset';
import { warn } from '../warn.ts';

/** One file of a `srcSet`. It has a `width` or a `density`. */
export interface ImageCandidate {
  /** The URL, as it is written in `srcSet`. */
  src: string;
  /** Its `w` descriptor. */
  width?: number;
  /** Its `x` descriptor, or 1 if it has no descriptor. */
  density?: number;
}

/** A URL that ends in a comma, or a URL and all up to the next comma outside parentheses. */
const CANDIDATE = /[^\s,]\S*(?:(?<=,)|(?:[^,(]|\([^)]*\)?)*)/g;

/** The files that a browser would choose from. `src` counts as `1x`, unless `srcSet` has a `1x` or a `w`. */
export function parseCandidates(srcSet: string, src: string | Blob | undefined): ImageCandidate[] {
  // The parser gives up on a whole list for one bad candidate, so it gets them one by one.
  const candidates = (srcSet.match(CANDIDATE) ?? []).flatMap(parseCandidate);
  const ignoresSrc = candidates.some(({ width, density }) => width || density === 1);
  if (typeof src === 'string' && candidates.length > 0 && !ignoresSrc)
    candidates.push({ src, density: 1 });
  return candidates;
}

function parseCandidate(text: string): ImageCandidate[] {
  try {
    const { source, width, density, height } = parseSrcset(text)[0]!;
    if (width) return [{ src: source.value, width: width.value }];
    if (!height) return [{ src: source.value, density: density?.value ?? 1 }];
  } catch {
    // Reported below.
  }
  if (process.env.NODE_ENV !== 'production') {
    warn(`The srcSet candidate "${text.trim()}" is skipped: it needs one w or x descriptor.`);
  }
  return [];
}

/** The file's pixels per CSS pixel, for an image that is `sourceSize` wide. */
function densityOf({ width, density = 1 }: ImageCandidate, sourceSize: number): number {
  return width ? width / sourceSize : density;
}

/** Sorts from the least dense up. Of several with the same density, only the first is kept. */
export function sortCandidates(candidates: ImageCandidate[], sourceSize: number): ImageCandidate[] {
  // An image without width would make every `w` infinitely dense.
  const density = (candidate: ImageCandidate) => densityOf(candidate, sourceSize || 1);
  return [...candidates]
    .sort((a, b) => density(a) - density(b))
    .filter((candidate, at, all) => at === 0 || density(candidate) !== density(all[at - 1]!));
}

/** The least dense candidate that is sharp on this screen, or else the densest. */
export function pickCandidate(
  candidates: ImageCandidate[],
  sourceSize: number,
): ImageCandidate | undefined {
  const sorted = sortCandidates(candidates, sourceSize);
  // Browsers compare in single precision, where 1.1 and a zoom of 110% are equal.
  const isSharp = (candidate: ImageCandidate) =>
    Math.fround(densityOf(candidate, sourceSize)) >= Math.fround(devicePixelRatio);
  return sorted.find(isSharp) ?? sorted.at(-1);
}
