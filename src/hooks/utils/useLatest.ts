'use client';
import { useInsertionEffect, useRef } from 'react';

/** A ref to the value of the last committed render, for callbacks that must not restart effects. */
export function useLatest<T>(value: T): { readonly current: T } {
  const ref = useRef(value);
  // Runs before any layout effect, so that those of children see the new value too.
  useInsertionEffect(() => {
    ref.current = value;
  });
  return ref;
}
