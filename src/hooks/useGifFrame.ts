'use client';
import { useState } from 'react';
import type { GifPlayerHandle } from '../core/gif/player/types.ts';
import { useIsomorphicLayoutEffect } from './utils/useIsomorphicLayoutEffect.ts';

/** The index of a player's current frame. The caller renders on every frame, so keep it small. */
export function useGifFrame(player: GifPlayerHandle | null | undefined): number {
  // This cannot be an external store: `frame` reads a clock, so two reads within a render may differ.
  const [frame, setFrame] = useState(0);
  useIsomorphicLayoutEffect(() => player?.subscribe(() => setFrame(player.frame)), [player]);
  return player ? frame : 0;
}
