'use client';
import { useRef, useState } from 'react';
import type { IconGlyph } from '../../converters/types.ts';
import { warn } from '../../core/warn.ts';
import { useIsomorphicLayoutEffect } from '../../hooks/utils/useIsomorphicLayoutEffect.ts';
import { TextIcon } from './TextIcon.tsx';

/** It is blank until its font has loaded, because any other font would draw the wrong character. */
export function GlyphIcon({ glyph, fontUrl, color, scale = 1 }: IconGlyph) {
  const ref = useRef<HTMLSpanElement>(null);
  const [loaded, setLoaded] = useState<{ url: string; family: string }>();

  useIsomorphicLayoutEffect(() => {
    if (!ref.current || !globalThis.FontFace) return;
    const face = fontFace(fontUrl, ref.current.ownerDocument);
    let isCurrent = true;
    const show = () => isCurrent && setLoaded({ url: fontUrl, family: face.family });
    if (face.status === 'loaded') show();
    else face.load().then(show, () => warnOfFailure(fontUrl));
    return () => {
      isCurrent = false;
    };
  }, [fontUrl]);

  const fontFamily = loaded?.url === fontUrl ? loaded.family : undefined;
  return (
    <TextIcon
      ref={ref}
      text={fontFamily ? glyph : ''}
      scale={scale}
      style={{ fontFamily, fontStyle: 'normal', fontWeight: 'normal', color }}
    />
  );
}

function warnOfFailure(fontUrl: string) {
  if (process.env.NODE_ENV !== 'production') {
    warn(`Icons are left blank. The font ${fontUrl} could not be loaded, or is not a font.`);
  }
}

/** Fonts belong to a document, and its shadow roots use them too. */
const faces = /* @__PURE__ */ new WeakMap<Document, Map<string, FontFace>>();

/** The shared face for a font file, added to `document`. A face that has failed is replaced. */
function fontFace(url: string, document: Document): FontFace {
  const known = faces.get(document) ?? new Map<string, FontFace>();
  const earlier = known.get(url);
  if (earlier && earlier.status !== 'error') return earlier;
  if (earlier) document.fonts.delete(earlier);

  // The name is random, so that two copies of the library on one page cannot collide.
  const family = `pixbind-${Math.random().toString(36).slice(2)}`;
  const face = new FontFace(family, `url(${JSON.stringify(url)})`);
  document.fonts.add(face);
  faces.set(document, known.set(url, face));
  return face;
}
