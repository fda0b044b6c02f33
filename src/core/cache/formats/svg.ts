import type { Bytes } from '../picture.ts';

export const SVG = 'image/svg+xml';

/** One thing that may come before the root: a declaration, a comment, or a doctype. */
const PROLOG = /\s*(<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE(?!\s+html)[^>[]*(\[[^]*?\]\s*)?>)/iy;
const LEGACY_DECLARATION = /^<\?xml[^>]+encoding=.(?!utf)([\w-]+)[^>]*>/i;
const ROOT = /^\s*<([\w.-]+:)?svg[\s/>]/;

/** Markup is ASCII, so only UTF-16 needs telling apart, by its mark or its zero bytes. */
function decodeText(bytes: Uint8Array) {
  const [first, second] = bytes;
  const isBigEndian = first === 0xfe || first === 0;
  const isLittleEndian = first === 0xff || second === 0;
  const encoding = isBigEndian ? 'utf-16be' : isLittleEndian ? 'utf-16le' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/** The text from the root element on, if that is an `<svg>`. */
export function svgMarkup(bytes: Uint8Array): string | undefined {
  const text = decodeText(bytes);
  let root = (PROLOG.lastIndex = 0);
  while (PROLOG.test(text)) root = PROLOG.lastIndex;
  const markup = text.slice(root);
  return ROOT.test(markup) ? markup : undefined;
}

/** Chromium's `<img>` ignores a declared code page, and then refuses the file at its first accent. */
export function toUnicode(bytes: Bytes): Bytes {
  const [declaration, encoding] = LEGACY_DECLARATION.exec(decodeText(bytes)) ?? [];
  if (!declaration) return bytes;
  return new TextEncoder().encode(
    new TextDecoder(encoding).decode(bytes).slice(declaration.length),
  );
}
