'use client';
import { useEffect, useMemo } from 'react';
import { Keeper } from '../../core/tree/features/persistence/persister.ts';
import type { Tree } from '../../core/tree/types.ts';

export function usePersistence<T>(tree: Tree<T>, key: string | undefined): void {
  const keeper = useMemo(() => (key ? new Keeper(tree, key) : undefined), [tree, key]);
  useEffect(() => {
    if (!keeper) return undefined;
    const stop = keeper.start();
    const save = () => keeper.save();
    document.addEventListener('visibilitychange', save);
    return () => {
      document.removeEventListener('visibilitychange', save);
      stop();
    };
  }, [keeper]);
}
