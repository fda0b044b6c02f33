'use client';
import { useEffect, useMemo } from 'react';
import { Persister } from '../../core/tree/features/persistence/persister.ts';
import type { Tree } from '../../core/tree/types.ts';

export function usePersistence<T>(tree: Tree<T>, key: string | undefined): void {
  const persister = useMemo(() => (key ? new Persister(tree, key) : undefined), [tree, key]);
  useEffect(() => {
    if (!persister) return undefined;
    const stop = persister.start();
    const save = () => persister.save();
    document.addEventListener('visibilitychange', save);
    return () => {
      document.removeEventListener('visibilitychange', save);
      stop();
    };
  }, [persister]);
}
