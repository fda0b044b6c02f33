'use client';
import { useSyncExternalStore, type CSSProperties } from 'react';
import { useIsomorphicLayoutEffect } from './useIsomorphicLayoutEffect.ts';
import { adopt, canAdopt } from '../../core/styles/adopt.ts';
import { standbyStyle, type Defaults } from '../../core/styles/defaults.ts';

const neverChanges = () => () => {};
const notOnServer = () => false;

/**
 * Puts `defaults` in force where `ref` is, before later layout effects measure anything.
 * Returns what must be inline meanwhile: in the server's markup, and where no sheet can be adopted.
 */
export function useDefaults(
  defaults: Defaults,
  ref: { readonly current: Element | null },
  { className, hidden }: { className?: string; hidden?: boolean },
): CSSProperties | undefined {
  const hasSheet = useSyncExternalStore(neverChanges, canAdopt, notOnServer);
  // After every render, since the element may be another, or the app may have replaced its sheets.
  useIsomorphicLayoutEffect(() => {
    if (ref.current && canAdopt()) adopt(defaults, ref.current);
  });
  if (hasSheet || hidden) return undefined;
  return standbyStyle(className ? defaults.besideClass : defaults.style);
}
