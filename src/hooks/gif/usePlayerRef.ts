'use client';
import { useMemo, type Ref, type RefCallback } from 'react';
import type { GifPlayerHandle } from '../../core/gif/player/types.ts';
import { useMergedRef } from '../utils/useMergedRef.ts';

/**
 * The element that shows the animation, with the player's controls on it. The element is replaced
 * when `src` changes, on a failure and after hydration. The controls of an earlier one keep working.
 */
export interface AnimatedGifElement extends HTMLElement, GifPlayerHandle {}

const COMMANDS = ['play', 'pause', 'stop', 'seek', 'subscribe'] as const;
const GETTERS = ['frame', 'frameCount', 'duration', 'playing'] as const;

/**
 * A ref for the element that currently shows the animation. It adds the player's controls before
 * the app sees the element, and moves the focus to it if the element that it replaces had the focus.
 */
export function usePlayerRef(
  player: GifPlayerHandle,
  appRef: Ref<AnimatedGifElement>,
): RefCallback<HTMLElement> {
  const addControls = useMemo(() => createControlsRef(player), [player]);
  return useMergedRef(addControls, appRef as Ref<HTMLElement>);
}

function createControlsRef(player: GifPlayerHandle): RefCallback<HTMLElement> {
  let last: HTMLElement | undefined;
  let hadFocus = false;
  return (element) => {
    // React takes the ref away while the element is still in the document.
    if (!element) {
      hadFocus = !!last && (last.getRootNode() as Document).activeElement === last;
      return;
    }
    if (element === last) return;
    last = element;
    for (const name of COMMANDS) Object.assign(element, { [name]: player[name] });
    for (const name of GETTERS) {
      const get = () => player[name];
      Object.defineProperty(element, name, { get, configurable: true, enumerable: true });
    }
    if (hadFocus) element.focus({ preventScroll: true });
  };
}
