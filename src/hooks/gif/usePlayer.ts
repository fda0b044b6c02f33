'use client';
import { useState, useSyncExternalStore } from 'react';
import { Player } from '../../core/gif/player.ts';
import type { PlaybackOptions, PlayerState } from '../../core/gif/playerTypes.ts';
import type { Bytes } from '../../core/gif/protocol.ts';
import { useIsomorphicLayoutEffect } from '../useIsomorphicLayoutEffect.ts';

/** A player that follows `bytes` and `options`, and its state as far as that concerns `bytes`. */
export function usePlayer(
  bytes: Bytes | undefined,
  options: PlaybackOptions,
): [Player, PlayerState] {
  const [player] = useState(() => new Player(options));
  // A server cannot know of reduced motion.
  const [serverState] = useState<PlayerState>(() => ({
    playing: options.playing ?? options.defaultPlaying ?? true,
    canvasKey: 0,
  }));
  const state = useSyncExternalStore(
    player.subscribeToState,
    () => player.state,
    () => serverState,
  );

  useIsomorphicLayoutEffect(() => player.setOptions(options));
  useIsomorphicLayoutEffect(() => {
    player.setFile(bytes);
    return () => player.setFile();
  }, [player, bytes]);

  return [
    player,
    state.bytes === bytes ? state : { ...state, info: undefined, failure: undefined },
  ];
}
