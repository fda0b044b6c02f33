'use client';
import { useState } from 'react';
import type { TreeNode } from '../../core/tree/data/source.ts';
import type { Alignment } from '../../core/tree/layout/sticky.ts';
import type { Tree, TreeSurface, TreeView } from '../../core/tree/types.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';
import { RowRequest } from './rowRequest.ts';
import type { Viewport } from './useViewport.ts';

/** Scrolls to a node once it has a row, and leaves the focus alone. */
export function useShow<T>(
  tree: Tree<T>,
  { layout }: TreeView<T>,
  viewport: Viewport<T>,
): TreeSurface<T>['show'] {
  const [request] = useState(() => new RowRequest<{ node: TreeNode<T>; align?: Alignment }>());

  useIsomorphicLayoutEffect(() => {
    const asked = request.pending;
    const row = asked && viewport.element && layout.rowOf(asked.node);
    if (!row) return;
    // The user is at work elsewhere, so the page moves only where nothing else can.
    viewport.showRow(row, { align: asked.align, movesPage: !viewport.scrollsItself });
    request.settle(true);
  });

  return (node, align) => {
    const isShown = request.make({ node, align });
    tree.host.rerender();
    return isShown;
  };
}
