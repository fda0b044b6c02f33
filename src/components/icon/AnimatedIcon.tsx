'use client';
import { useEffect, useState } from 'react';
import { FILL } from './fill.ts';
import { ImageIcon } from './ImageIcon.tsx';

type Player = typeof import('../AnimatedGif.tsx');

/**
 * Loads the GIF player on first use, so that apps without GIFs do not ship it up front.
 * `React.lazy` would not do: it fails `renderToString`, and never tries again after a failure.
 */
export function AnimatedIcon({ src }: { src: string }) {
  const [player, setPlayer] = useState<Player | 'unavailable'>();
  useEffect(() => {
    import('../AnimatedGif.tsx').then(setPlayer, () => setPlayer('unavailable'));
  }, []);

  if (!player) return null;
  // The browser still animates a plain image, and its failure is reported like any icon's.
  const plain = <ImageIcon src={src} />;
  if (player === 'unavailable') return plain;
  return <player.AnimatedGif src={src} alt="" style={FILL} fallback={plain} />;
}
