'use client';
import { useEffect, useInsertionEffect, useMemo, useRef, useState } from 'react';
import { useSyncExternalStore } from 'react';
import { audit } from '../../core/tree/audit.ts';
import type { TreeId } from '../../core/tree/accessors.ts';
import { Loader } from '../../core/tree/loader.ts';
import { Source } from '../../core/tree/source.ts';
import type { IconTreeOptions } from './types.ts';

/** The current version of the data: `items` and the children loaded so far. */
export function useSource<T>(options: IconTreeOptions<T, TreeId>) {
  const [loader] = useState(() => new Loader<T>());
  const { loaded, loads } = useSyncExternalStore(
    loader.subscribe,
    loader.getState,
    loader.getState,
  );
  const [version, setVersion] = useState(0);
  const source = useMemo(
    () => new Source(options.items, options, loaded),
    // oxlint-disable-next-line react/exhaustive-deps -- accessors may be inline: see `differsAt`.
    [options.items, loaded, version],
  );

  useEffect(() => {
    if (process.env.NODE_ENV !== 'production') audit(source);
  }, [source]);

  // StrictMode's trial unmount skips insertion effects, so it does not load everything twice.
  const isMounted = useRef(false);
  useInsertionEffect(() => {
    isMounted.current = true;
    return () => {
      isMounted.current = false;
    };
  }, []);
  useEffect(() => {
    const abortIfGone = () => {
      if (!isMounted.current) loader.abortAll();
    };
    return abortIfGone;
  }, [loader]);

  return { source, loader, loads, isMounted, reread: () => setVersion((last) => last + 1) };
}
