import parseSrcset from '@prettier/parse-srcset';
import { warn } from '../warn.ts';

/** One file of a `srcSet`. It has a `width` or a `density`. */
export interface ImageCandidate {
  /** As it is written there. */
  src: string;
  /** Its `w` descriptor. */
  width?: number;
  /** Its `x` descriptor, which is 1 where it has none. */
  density?: number;
}

/** A URL that ends in a comma, or a URL and all up to the next comma outside parentheses. */
const CANDIDATE = /[^\s,]\S*(?:(?<=,)|(?:[^,(]|\([^)]*\)?)*)/g;

/** The files that a browser would choose from. `src` is one, unless `srcSet` leaves it no place. */
export function parseCandidates(srcSet: string, src: string | undefined): ImageCandidate[] {
  // The parser gives up on a whole list for one bad candidate, so it gets them one by one.
  const candidates = (srcSet.match(CANDIDATE) ?? []).flatMap(parseCandidate);
  const hasNoPlace = candidates.some(({ width, density }) => width || density === 1);
  if (src && candidates.length > 0 && !hasNoPlace) candidates.push({ src, density: 1 });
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

/** Pixels of the file to a CSS pixel, where the image is to be `sourceSize` wide. */
export function densityOf({ width, density = 1 }: ImageCandidate, sourceSize: number): number {
  return width ? width / sourceSize : density;
}

/** From the least dense up. Of several with one density, only the first counts. */
export function sortCandidates(candidates: ImageCandidate[], sourceSize: number): ImageCandidate[] {
  // An image without width would make every `w` infinitely dense.
  const density = (candidate: ImageCandidate) => densityOf(candidate, sourceSize || 1);
  return [...candidates]
    .sort((a, b) => density(a) - density(b))
    .filter((candidate, at, all) => at === 0 || density(candidate) !== density(all[at - 1]!));
}

/** The least dense that is sharp on this screen, else the densest. */
export function pickCandidate(candidates: ImageCandidate[], sourceSize: number): ImageCandidate {
  const sorted = sortCandidates(candidates, sourceSize);
  // Browsers compare in single precision, where 1.1 and a zoom of 110% are equal.
  const isSharp = (candidate: ImageCandidate) =>
    Math.fround(densityOf(candidate, sourceSize)) >= Math.fround(devicePixelRatio);
  return sorted.find(isSharp) ?? sorted.at(-1)!;
}
