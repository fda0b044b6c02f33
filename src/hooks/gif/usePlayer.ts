'use client';
import { useEffect, useInsertionEffect, useState, useSyncExternalStore } from 'react';
import type { ImageObserver } from '../../core/image/imageObserver.ts';
import type { CachedImageResult } from '../../core/image/state.ts';
import { Player } from '../../core/gif/player/player.ts';
import type { PlaybackOptions, PlayerState } from '../../core/gif/player/types.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';

interface PlayedImage {
  image: CachedImageResult;
  observer: ImageObserver;
  /** The name of the cache. The same URL in another user's cache is a different image. */
  scope?: string;
}

/** A player that follows an image and `options`, and its state. State of a previous image is left out. */
export function usePlayer(
  { image: { bytes, error, origin }, observer, scope = '' }: PlayedImage,
  options: PlaybackOptions,
): [Player, PlayerState] {
  const mayHaveBytes = observer.request && !error && origin !== 'direct';
  const id = mayHaveBytes ? `${scope} ${observer.request.id}` : undefined;
  const [player] = useState(() => new Player(options, id));
  // A server cannot know whether the user prefers reduced motion.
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
    if (id && !bytes) return observer.observeDownload((download) => player.load(id, download));
  }, [player, id, bytes, observer]);

  // When `<Activity>` hides content, only insertion effects stay, so one of them detects removal.
  // React 18 skips its cleanup for content that `<Suspense>` has hidden, so both effects are needed.
  useInsertionEffect(() => () => player.release(), [player]);
  useEffect(() => {
    player.resume();
    return () => player.releaseIfRemoved();
  }, [player]);

  const { playing, canvasKey } = state;
  return [player, state.id === id ? state : { id, playing, canvasKey }];
}
