'use client';
import { captureEscape } from '../../core/tree/dom/keyboard.ts';
import { canEscape } from '../../core/tree/keymap.ts';
import type { Tree, TreeView } from '../../core/tree/types.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';

/** Keeps Escape from closing a dialog around the tree while the tree has something to cancel. */
export function useEscape<T>(tree: Tree<T>, { state }: TreeView<T>, element: HTMLElement | null) {
  const isActive = canEscape(state);
  useIsomorphicLayoutEffect(
    () => (element && isActive ? captureEscape(tree, element) : undefined),
    [tree, element, isActive],
  );
}
