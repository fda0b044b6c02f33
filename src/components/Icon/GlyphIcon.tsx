'use client';
import { useRef, useState } from 'react';
import type { IconGlyph } from '../../converters/types.ts';
import { warn } from '../../core/warn.ts';
import { useIsomorphicLayoutEffect } from '../../hooks/utils/useIsomorphicLayoutEffect.ts';
import { fontFace } from './fonts.ts';
import { TextIcon } from './TextIcon.tsx';

/** Blank until its font is there, since any other font would draw a box or a wrong sign. */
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
    warn(`Icons are left blank. The font ${fontUrl} could not be loaded, or is no font.`);
  }
}
