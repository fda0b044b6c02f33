'use client';
import { useSyncExternalStore, type CSSProperties } from 'react';
import { useIsomorphicLayoutEffect } from './useIsomorphicLayoutEffect.ts';
import { adopt, canAdopt } from '../../core/styles/adopt.ts';
import { toSsrStyle, type Defaults } from '../../core/styles/defaults.ts';

const neverChanges = () => () => {};
const notOnServer = () => false;

/**
 * Adopts the rules of `defaults` where `ref` is, before later layout effects measure anything.
 * Returns the inline style to use instead on a server, and where no stylesheet can be adopted.
 */
export function useDefaults(
  defaults: Defaults,
  ref: { readonly current: Element | null },
  { className, hidden }: { className?: string; hidden?: boolean },
): CSSProperties | undefined {
  const hasSheet = useSyncExternalStore(neverChanges, canAdopt, notOnServer);
  // This runs after every render, since the element may have changed, or the app may have replaced its sheets.
  useIsomorphicLayoutEffect(() => {
    if (ref.current && canAdopt()) adopt(defaults, ref.current);
  });
  if (hasSheet || hidden) return undefined;
  return toSsrStyle(className ? defaults.ssrStyleWithClass : defaults.style);
}
