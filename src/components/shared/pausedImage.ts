import type { CSSProperties } from 'react';
import { OUT_OF_SIGHT } from '../../core/image/stretch.ts';

// An animation in an <img> cannot be paused. Its picture is moved out of sight instead, which keeps
// its box and its download.

export const PAUSED = { style: { objectPosition: OUT_OF_SIGHT } };

/**
 * The props that hide the picture under `prefers-reduced-motion`, for markup from a server, which
 * cannot know the preference. The style works where CSS has `if()`, and gif.css does elsewhere.
 */
export function pausedIfMotionIsReduced(usual: CSSProperties['objectPosition'] = 'revert-layer') {
  const objectPosition = `if(media(prefers-reduced-motion: reduce): ${OUT_OF_SIGHT}; else: ${usual})`;
  return { 'data-pixbind-moves': '', style: { objectPosition } };
}
