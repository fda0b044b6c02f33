'use client';
import { useEffect, useInsertionEffect, useState, useSyncExternalStore } from 'react';
import type { CachedImageResult, Watcher } from '../../core/image/watcher.ts';
import { Player } from '../../core/gif/player/player.ts';
import type { PlaybackOptions, PlayerState } from '../../core/gif/player/types.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';

export interface PlayedImage {
  image: CachedImageResult;
  watcher?: Watcher;
  /** The name of its cache: another user's image of the same URL is another image. */
  scope?: string;
}

/** A player that follows an image and `options`, and its state as far as that concerns the image. */
export function usePlayer(
  { image: { bytes, error, origin }, watcher, scope = '' }: PlayedImage,
  options: PlaybackOptions,
): [Player, PlayerState] {
  const mayHaveBytes = watcher && !error && origin !== 'direct';
  const id = mayHaveBytes ? `${scope} ${watcher.request.id}` : undefined;
  const [player] = useState(() => new Player(options, id));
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
    player.load(id, bytes);
    if (id && !bytes) return watcher?.watchDownload((download) => player.load(id, download));
  }, [player, id, bytes, watcher]);

  // `<Activity>` ends every effect but an insertion effect when it hides its content. React 18
  // forgets that one when it removes content that `<Suspense>` has hidden. So it takes both.
  useInsertionEffect(() => () => player.release(), [player]);
  useEffect(() => {
    player.resume();
    return () => player.releaseIfRemoved();
  }, [player]);

  const { playing, canvasKey } = state;
  return [player, state.id === id ? state : { id, playing, canvasKey }];
}
