'use client';
import { useMemo, type Ref, type RefCallback } from 'react';
import type { GifPlayerHandle } from '../../core/gif/player/types.ts';
import { useMergedRef } from '../../hooks/utils/useMergedRef.ts';
import type { AnimatedGifElement } from './types.ts';

const COMMANDS = ['play', 'pause', 'stop', 'seek', 'subscribe'] as const;
const READINGS = ['frame', 'frameCount', 'duration', 'playing'] as const;

/**
 * The ref for whichever element shows the animation now. It gives that element the player's
 * controls before the app sees it, and the focus if the element before it had that.
 */
export function usePlayerRef(
  player: GifPlayerHandle,
  appRef: Ref<AnimatedGifElement>,
): RefCallback<HTMLElement> {
  const equip = useMemo(() => createEquipper(player), [player]);
  return useMergedRef(equip, appRef as Ref<HTMLElement>);
}

function createEquipper(player: GifPlayerHandle): RefCallback<HTMLElement> {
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
    for (const name of READINGS) {
      const get = () => player[name];
      Object.defineProperty(element, name, { get, configurable: true, enumerable: true });
    }
    if (hadFocus) element.focus({ preventScroll: true });
  };
}
