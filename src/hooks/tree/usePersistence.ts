'use client';
/* oxlint-disable react/immutability -- `tree.refs` is mutable, like a ref */
import { useEffect, useRef } from 'react';
import type {
  Persister,
  PersisterOptions,
} from '../../core/tree/features/persistence/persister.ts';
import type { Tree } from '../../core/tree/types.ts';
import { initialState } from '../../core/tree/view.ts';
import { warn } from '../../core/warn.ts';

/** Restores and saves the tree's state under `key`. The code for that loads on demand. */
export function usePersistence<T>(tree: Tree<T>, key: string | undefined): void {
  // StrictMode and `<Activity>` run the effect again for the same key, which must not restore again.
  const currentRef = useRef<PersisterOptions<T> & { persister?: Persister<T> }>(undefined);
  const lastKeyRef = useRef<string>(undefined);

  useEffect(() => {
    if (currentRef.current?.key !== key) currentRef.current = undefined;
    if (!key) return undefined;
    if (lastKeyRef.current && lastKeyRef.current !== key) {
      // The state of the previous key must not be saved under this one.
      const { expansion, selection, checks } = initialState(tree.view.options);
      tree.update({ expansion, selection, checks });
    }
    lastKeyRef.current = key;
    currentRef.current ??= { key, state: tree.view.state, hasScrolled: false };
    const current = currentRef.current;
    let isStopped = false;
    let stop: (() => void) | undefined;
    tree.refs.onScroll = () => (current.hasScrolled = true);
    import('../../core/tree/features/persistence/persister.ts').then(({ Persister }) => {
      if (!isStopped) stop = (current.persister ??= new Persister(tree, current)).start();
    }, warnOfFailure);
    return () => {
      isStopped = true;
      tree.refs.onScroll = undefined;
      stop?.();
    };
  }, [tree, key]);
}

function warnOfFailure(error: unknown) {
  if (process.env.NODE_ENV !== 'production') {
    warn(`IconTree: the code for persistKey could not be loaded: ${String(error)}`);
  }
}
