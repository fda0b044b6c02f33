'use client';
import { useEffect, useRef, useState } from 'react';
import { useAdoptedImage } from '../../hooks/image/useAdoptedImage.ts';
import { restraint } from '../AnimatedGif/served.ts';
import { FILL } from './fill.ts';
import type { CanvasStatus } from './IconCanvas.tsx';
import { ImageIcon } from './ImageIcon.tsx';

type Player = typeof import('./IconCanvas.tsx');

/**
 * Loads the GIF player on first use, so that apps without GIFs do not ship it up front.
 * `React.lazy` would not do: it fails `renderToString`, and never tries again after a failure.
 */
export function AnimatedIcon({ src }: { src: string }) {
  const imgRef = useRef<HTMLImageElement>(null);
  const { image, watcher, browserSrc } = useAdoptedImage(src, {}, imgRef, { needsBytes: true });
  const [player, setPlayer] = useState<Player | 'unavailable'>();
  const [canvasStatus, setCanvasStatus] = useState<CanvasStatus>('blank');
  useEffect(() => {
    import('./IconCanvas.tsx').then(setPlayer, () => setPlayer('unavailable'));
  }, []);

  const mayPlay = !image.error && image.origin !== 'direct' && player !== 'unavailable';
  const isPlain = !mayPlay || canvasStatus === 'failed';
  const isServed = !!browserSrc && (isPlain || canvasStatus === 'blank');
  const served = isPlain ? undefined : restraint({}, true);
  return (
    <>
      {mayPlay && player && (
        <player.IconCanvas
          {...{ image, watcher }}
          isCovered={isServed}
          onStatus={setCanvasStatus}
        />
      )}
      {isServed && (
        <img
          {...served?.attributes}
          ref={imgRef}
          src={browserSrc}
          alt=""
          draggable={false}
          style={{ ...FILL, ...served?.style }}
        />
      )}
      {/* The browser still animates a plain image, and its failure is reported like any icon's. */}
      {isPlain && !isServed && <ImageIcon src={src} />}
    </>
  );
}
