'use client';
import { useState } from 'react';
import type { GifPlayerHandle } from '../core/gif/player/types.ts';
import { useIsomorphicLayoutEffect } from './utils/useIsomorphicLayoutEffect.ts';

/** The frame that a player is on. It renders its caller for each, so keep that component small. */
export function useGifFrame(player: GifPlayerHandle | null | undefined): number {
  // Not an external store: `frame` reads a clock, so two reads within a render may differ.
  const [frame, setFrame] = useState(0);
  useIsomorphicLayoutEffect(() => player?.subscribe(() => setFrame(player.frame)), [player]);
  return player ? frame : 0;
}
