'use client';
import { useRef } from 'react';
import { FIELD, LINK, ROW } from '../../core/tree/dom/elements.ts';
import { useIsomorphicLayoutEffect } from '../utils/useIsomorphicLayoutEffect.ts';

const FOCUSABLE = `${LINK},${FIELD},button,select,summary,iframe,[controls],[tabindex]:not(${ROW})`;
const OBSERVER_OPTIONS = { childList: true, subtree: true, attributeFilter: ['tabindex', 'href'] };

/** The controls taken out of the tab order, with the `tabindex` that the app gave them. */
const savedTabIndexes = new WeakMap<Node, string | null>();

function updateTabOrder(
  tree: Element,
  observer: MutationObserver,
  changes: MutationRecord[],
): void {
  for (const { target, attributeName } of changes) {
    if (attributeName === 'tabindex') savedTabIndexes.delete(target);
  }
  for (const control of tree.querySelectorAll(FOCUSABLE)) {
    const isReachable = !!control.closest(`${ROW}[tabindex="0"],[data-creating]`);
    const own = savedTabIndexes.get(control);
    if (!isReachable && own === undefined) {
      savedTabIndexes.set(control, control.getAttribute('tabindex'));
      control.setAttribute('tabindex', '-1');
    } else if (isReachable && own !== undefined) {
      savedTabIndexes.delete(control);
      if (own === null) control.removeAttribute('tabindex');
      else control.setAttribute('tabindex', own);
    }
  }
  // Discards the mutations made above, so that they are not mistaken for the app's.
  observer.takeRecords();
}

/** Removes all controls from the tab order, except those in the row that is the tree's tab stop. */
export function useTabOrder(element: HTMLElement | null): void {
  const observerRef = useRef<MutationObserver>(undefined);
  useIsomorphicLayoutEffect(() => {
    if (!element) return undefined;
    // A row's content may change without the tree rendering.
    const observer = new MutationObserver((changes) => updateTabOrder(element, observer, changes));
    observer.observe(element, OBSERVER_OPTIONS);
    observerRef.current = observer;
    return () => observer.disconnect();
  }, [element]);

  useIsomorphicLayoutEffect(() => {
    const observer = observerRef.current;
    if (element && observer) updateTabOrder(element, observer, observer.takeRecords());
  });
}
