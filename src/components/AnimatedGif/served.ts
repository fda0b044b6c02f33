import type { CSSProperties } from 'react';
import type { PlaybackOptions } from '../../core/gif/player/types.ts';
import { OUT_OF_SIGHT } from '../../core/image/stretch.ts';

/** Out of the layout, but still in its place, drawn on, and named to screen readers. */
export const OUT_OF_LAYOUT: CSSProperties = {
  position: 'absolute',
  display: 'block',
  width: 0,
  height: 0,
  opacity: 0,
  pointerEvents: 'none',
};

/**
 * What keeps the server's `<img>` from moving when it must not. Nothing can pause an `<img>`, so
 * its picture is put out of sight, which leaves its box and its download. Only the browser knows
 * of reduced motion: it is asked inline where CSS has `if()`, and by gif.css elsewhere.
 */
export function restraint(options: PlaybackOptions & { style?: CSSProperties }, playing: boolean) {
  const isUpToUser = (options.playing ?? options.defaultPlaying) === undefined;
  const style: CSSProperties = {};
  if (!playing) {
    style.objectPosition = OUT_OF_SIGHT;
  } else if (isUpToUser) {
    const usual = options.style?.objectPosition ?? 'revert-layer';
    style.objectPosition = `if(media(prefers-reduced-motion: reduce): ${OUT_OF_SIGHT}; else: ${usual})`;
  }
  return { style, attributes: isUpToUser ? { 'data-pixbind-moves': '' } : undefined };
}
