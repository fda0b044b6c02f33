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
  // This is React state, so it renders at the same priority as the app's updates in the same event.
  const [renderId, requestRender] = useState(0);
  const [tree] = useState(
    () => new TreeStore(options, { rerender, requestRender, flush: flushSync }),
  );
  const derived = tree.derive(options);
  const { view } = derived;
  return { tree, view, derived, renderId, verify: (rows: Row<T>[]) => tree.verify(view, rows) };
}

/** Commits the rendered view to the store and runs the store's effects. */
export function useCommit<T>(
  { tree, view, derived, renderId }: ReturnType<typeof useTreeStore<T>>,
  dom: TreeDom<T>,
): void {
  // An insertion effect runs before all layout effects, so the children's effects see the new view.
  useInsertionEffect(() => tree.commit(derived, dom));
  // StrictMode's simulated unmount skips insertion effects, so loads are not aborted and repeated.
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
