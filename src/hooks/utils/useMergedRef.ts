'use client';
import { useMemo, type Ref, type RefCallback } from 'react';

type OptionalRef<T> = Ref<T> | undefined;

/** A callback ref that sets both refs. */
export function useMergedRef<T>(first: OptionalRef<T>, second: OptionalRef<T>): RefCallback<T> {
  return useMemo(() => mergeRefs([first, second]), [first, second]);
}

// React 18 warns if a ref returns a cleanup, so the merged ref runs them itself when given null.
function mergeRefs<T>(refs: OptionalRef<T>[]): RefCallback<T> {
  let cleanups: (() => void)[] = [];
  return (value) => {
    for (const cleanup of cleanups) cleanup();
    cleanups = value === null ? [] : refs.map((ref) => attach(ref, value));
  };
}

function attach<T>(ref: OptionalRef<T>, value: T): () => void {
  const cleanup = assign(ref, value);
  return typeof cleanup === 'function' ? cleanup : () => assign(ref, null);
}

function assign<T>(ref: OptionalRef<T>, value: T | null) {
  if (typeof ref === 'function') return ref(value);
  if (ref) ref.current = value;
}
