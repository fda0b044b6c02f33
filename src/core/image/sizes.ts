const LONGEST_LENGTH = 2 ** 17;
const PRECISION = 2 ** -10;
const MAX_MEMO_SIZE = 500;

/** The result for each `sizes`. It is cleared when the viewport changes. */
const memo = /* @__PURE__ */ new Map<string, number>();
let viewport = '';

/** Whether `sizes` asks for the width of the element's box, which only a lazy image may do. */
export function hasAutoSizes(sizes = ''): boolean {
  return /^auto(,|$)/i.test(sizes);
}

/** The width in CSS pixels that `sizes` gives an image in this viewport. */
export function sourceSizeOf(sizes = ''): number {
  const current = `${innerWidth} ${innerHeight} ${devicePixelRatio}`;
  if (current !== viewport || memo.size > MAX_MEMO_SIZE) memo.clear();
  viewport = current;
  if (!memo.has(sizes)) memo.set(sizes, evaluate(sizes));
  return memo.get(sizes)!;
}

function evaluate(sizes: string) {
  if (!globalThis.matchMedia) return innerWidth;
  for (const entry of splitOutsideParentheses(sizes.replace(/\/\*.*?\*\//gs, ' '), /,/)) {
    // A length may follow its condition without a space.
    const words = splitOutsideParentheses(entry, /\s/, ')');
    const length = words.pop();
    if (!length || (words.length > 0 && !matches(`(${words.join(' ')})`))) continue;
    const pixels = toPixels(length);
    if (pixels !== undefined) return pixels;
  }
  return toPixels('100vw') ?? innerWidth;
}

/** The parts of `text` between separators. A part also ends with `lastCharacter`. */
function splitOutsideParentheses(text: string, separator: RegExp, lastCharacter?: string) {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    if (character === '(') depth++;
    if (character === ')' && depth > 0) depth--;
    const isSeparator = depth === 0 && separator.test(character);
    if (!isSeparator) parts[parts.length - 1] += character;
    if (isSeparator || (depth === 0 && character === lastCharacter)) parts.push('');
  }
  return parts.filter(Boolean);
}

/** Returns undefined for a value that `sizes` does not allow, such as a percentage. */
function toPixels(length: string) {
  if (/^(0|[\d.]+px)$/.test(length)) return parseFloat(length);
  if (!/^(\+?[\d.]|[a-z]+\()/i.test(length)) return undefined;
  const pixels = viewportWidthPlus(`max(0px, ${length})`) - viewportWidthPlus('0px');
  return pixels < 0 ? undefined : Math.round(pixels * 100) / 100;
}

/**
 * Lengths in `sizes` mean what they do in a media query, so a bisection by media queries reads
 * any unit or calculation with no element and no layout. It gives 0 for an invalid length.
 */
function viewportWidthPlus(length: string) {
  let sum = 0;
  for (let step = LONGEST_LENGTH; step >= PRECISION; step /= 2) {
    if (matches(`(min-width: calc(${sum + step}px - ${length}))`)) sum += step;
  }
  return sum;
}

function matches(query: string) {
  return matchMedia(query).matches;
}
