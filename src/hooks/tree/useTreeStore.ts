'use client';
import { useEffect, useInsertionEffect, useReducer, useState } from 'react';
import { flushSync } from 'react-dom';
import { validateData } from '../../core/tree/model/validate.ts';
import type { Options } from '../../core/tree/options.ts';
import { TreeStore } from '../../core/tree/store.ts';
import type { TreeDom } from '../../core/tree/types.ts';
import type { Row } from '../../core/tree/virtualizer/layout.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';
import { usePersistence } from './usePersistence.ts';

/** Binds a tree's store to the props of a component. Pass what it returns to `useCommit`. */
export function useTreeStore<T>(options: Options<T>) {
  const rerender = useRerender();
  // State of its own, so that React renders it at the priority of the app's in the same event.
  const [renderId, requestRender] = useState(0);
  const [tree] = useState(
    () => new TreeStore(options, { rerender, requestRender, flush: flushSync }),
  );
  const derived = tree.derive(options);
  const { view } = derived;
  return { tree, view, derived, renderId, verify: (rows: Row<T>[]) => tree.verify(view, rows) };
}

/** Tells the store which render is on the screen, and in which element. */
export function useCommit<T>(
  { tree, view, derived, renderId }: ReturnType<typeof useTreeStore<T>>,
  dom: TreeDom<T>,
): void {
  // Runs before any layout effect, so that those of children see the new view too.
  useInsertionEffect(() => tree.commit(derived, dom));
  // StrictMode's trial unmount skips insertion effects, so it does not load everything twice.
  useInsertionEffect(() => tree.mount(), [tree]);
  useIsomorphicLayoutEffect(() => tree.runEffects(renderId));
  useEffect(() => () => tree.pause(), [tree]);

  const { source, options } = view;
  usePersistence(tree, options.persistKey);
  useEffect(() => {
    if (process.env.NODE_ENV !== 'production') validateData(source, options);
    // oxlint-disable-next-line react/exhaustive-deps -- once for each version of the data.
  }, [source.version, source.loadedById]);
}

/** A stable function that renders the component again. */
export function useRerender(): () => void {
  return useReducer((count: number) => count + 1, 0)[1];
}
