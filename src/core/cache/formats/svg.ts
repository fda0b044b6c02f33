import type { Bytes } from '../../bytes.ts';

export const SVG = 'image/svg+xml';

/** One thing that may come before the root: a declaration, a comment, or a doctype. */
const PROLOG = /\s*(<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>[]*(\[[^]*?\]\s*)?>)/iy;
const DECLARATION = /^\s*<\?xml\s[^>]*>/;
const ROOT = /^\s*<([\w.-]+:)?svg[\s/>]/;
const EMPTY_ROOT = /^([^>"']|"[^"]*"|'[^']*')*?\/>/;
const END_TAG = /<\/([\w.-]+:)?svg\s*>/;

/** Markup is ASCII, so only UTF-16 must be detected, by its byte-order mark or zero bytes. */
function encodingOf([first, second]: Uint8Array) {
  if (first === 0xfe || first === 0) return 'utf-16be';
  return first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
}

function decodeText(bytes: Uint8Array) {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** The text from the root element on, if that is an `<svg>`. */
export function svgMarkup(bytes: Uint8Array): string | undefined {
  const text = decodeText(bytes);
  let root = 0;
  let hasHtmlDoctype = false;
  PROLOG.lastIndex = 0;
  for (let part = PROLOG.exec(text); part; part = PROLOG.exec(text)) {
    root = PROLOG.lastIndex;
    hasHtmlDoctype ||= /^<!doctype\s+html/i.test(part[1]!);
  }
  const markup = text.slice(root);
  return ROOT.test(markup) && !(hasHtmlDoctype && isWebPage(markup)) ? markup : undefined;
}

/** An HTML page may start with an inline `<svg>`, but that has no namespace or is not the end. */
function isWebPage(markup: string) {
  const lastEndTag = markup.slice(markup.lastIndexOf('</'));
  const endsAsSvg = !markup.includes('</') || END_TAG.test(lastEndTag);
  return !endsAsSvg || !markup.includes('http://www.w3.org/2000/svg');
}

export function isSvgClosed(bytes: Uint8Array): boolean {
  const markup = svgMarkup(bytes) ?? '';
  return END_TAG.test(markup) || EMPTY_ROOT.test(markup);
}

/**
 * Chromium's `<img>` follows a byte-order mark and otherwise reads UTF-8, whatever the file
 * declares. Files that it would reject are converted to UTF-8, and the others are unchanged.
 */
export function toUnicode(bytes: Bytes): Bytes {
  const text = decodeText(bytes);
  const [declaration = ''] = DECLARATION.exec(text) ?? [];
  const isUtf16 = encodingOf(bytes) !== 'utf-8';
  const isMalformed = !isUtf16 && !isUtf8(bytes);
  const lacksMark = isUtf16 && bytes[0]! < 0xfe;
  const isDeclaredLate = /^\s/.test(declaration);
  if (!isMalformed && !lacksMark && !isDeclaredLate) return bytes;

  const hasCodePage = isMalformed && !isMostlyUtf8(text);
  const unicode = hasCodePage ? decoderFor(declaration).decode(bytes) : text;
  return new TextEncoder().encode(unicode.slice(unicode.indexOf('<')).replace(DECLARATION, ''));
}

function isUtf8(bytes: Bytes) {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** Tells UTF-8 with a stray byte from a legacy code page, which is rarely valid UTF-8. */
function isMostlyUtf8(text: string) {
  const letters = text.match(/\P{ASCII}/gu) ?? [];
  return letters.filter((letter) => letter === '\ufffd').length < letters.length / 2;
}

/** Falls back to the web's default encoding. At worst, some letters in the drawing are wrong. */
function decoderFor(declaration: string) {
  const fallback = 'windows-1252';
  try {
    return new TextDecoder(/encoding\s*=\s*.(?!utf)([\w-]+)/i.exec(declaration)?.[1] ?? fallback);
  } catch {
    return new TextDecoder(fallback);
  }
}
