'use client';
import { usePlayer, type PlayedImage } from '../../hooks/gif/usePlayer.ts';
import { useIsomorphicLayoutEffect } from '../../hooks/utils/useIsomorphicLayoutEffect.ts';
import { OUT_OF_LAYOUT } from '../AnimatedGif/served.ts';
import { FILL } from './fill.ts';

export type CanvasStatus = 'blank' | 'drawn' | 'failed';

interface IconCanvasProps extends PlayedImage {
  /** Something else is in its place until it has a picture. */
  isCovered: boolean;
  onStatus(status: CanvasStatus): void;
}

/**
 * Plays an icon's file. It loads on demand, and so must import no module that the index exports
 * from: esbuild would put that in every app's first chunk.
 */
export function IconCanvas({ isCovered, onStatus, ...played }: IconCanvasProps) {
  const [player, { canvasKey, size, failure }] = usePlayer(played, {});
  const status = failure ? 'failed' : size ? 'drawn' : 'blank';
  useIsomorphicLayoutEffect(() => onStatus(status), [onStatus, status]);
  if (failure) return null;
  const style = isCovered ? OUT_OF_LAYOUT : FILL;
  return <canvas key={canvasKey} ref={player.setCanvas} width={0} height={0} style={style} />;
}
