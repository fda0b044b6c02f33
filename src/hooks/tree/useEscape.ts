'use client';
import { activeBeside, LINK, ROW } from '../../core/tree/dom/elements.ts';
import { handleKey } from '../../core/tree/keymap.ts';
import type { Tree, TreeView } from '../../core/tree/types.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';

const ESCAPE = {
  key: 'Escape',
  code: 'Escape',
  shiftKey: false,
  ctrlKey: false,
  metaKey: false,
  altKey: false,
  isMirrored: false,
};

/**
 * Keeps Escape from closing a dialog around the tree while it has something to cancel. Dialogs
 * listen as the key descends through the document, so only the window hears it sooner.
 */
export function useEscape<T>(tree: Tree<T>, { state }: TreeView<T>, element: HTMLElement | null) {
  const canCancel = !!(state.renaming ?? state.creating ?? state.held);
  useIsomorphicLayoutEffect(() => {
    const view = element?.ownerDocument.defaultView;
    if (!element || !view || !canCancel) return undefined;

    const onKeyDown = (event: KeyboardEvent) => {
      const active = activeBeside(element);
      if (event.key !== 'Escape' || event.isComposing || !element.contains(active)) return;
      const row = tree.view.focusedRow;
      if (active!.matches(`${ROW},${LINK}`)) {
        if (!row || !handleKey(tree, row, ESCAPE)) return;
        event.preventDefault();
        event.stopPropagation();
      } else if (active!.closest('[data-renaming],[data-creating]')) {
        // The field takes it from here.
        event.preventDefault();
      }
    };
    view.addEventListener('keydown', onKeyDown, true);
    return () => view.removeEventListener('keydown', onKeyDown, true);
  }, [tree, element, canCancel]);
}
