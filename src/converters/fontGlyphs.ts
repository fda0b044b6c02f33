import type { FileIconTheme, FileIconDefinition } from './fileIconTheme.ts';
import type { IconGlyph } from './types.ts';

export type FontUrl = string | ((fontPath: string) => string);

/** A theme's sizes are meant for VS Code's explorer, which has text of 13 px and icons of 16. */
const TEXT_PIXELS = 13;
const ICON_PIXELS = 16;
const CSS_ESCAPE = /\\([\da-f]{1,6}) ?/gi;
const LAST_CODE_POINT = 0x10ffff;

export function glyphOf(
  { fontCharacter = '', fontColor, fontSize, fontId }: FileIconDefinition,
  { fonts = [] }: FileIconTheme,
  fontUrl: FontUrl,
): IconGlyph {
  const font = fonts.find(({ id }) => id === fontId) ?? fonts[0];
  return {
    glyph: fontCharacter.replace(CSS_ESCAPE, (_escape, hex: string) =>
      String.fromCodePoint(Math.min(parseInt(hex, 16), LAST_CODE_POINT)),
    ),
    fontUrl: typeof fontUrl === 'string' ? fontUrl : fontUrl(font?.src[0]?.path ?? ''),
    color: fontColor,
    scale: pixelsOf(fontSize ?? font?.size ?? '150%') / ICON_PIXELS,
  };
}

function pixelsOf(size: string) {
  const amount = parseFloat(size);
  if (size.endsWith('px')) return amount;
  return (size.endsWith('%') ? amount / 100 : amount) * TEXT_PIXELS || ICON_PIXELS;
}
