import { shareObserver } from '../../intersections.ts';

const watchOnScreen = /* @__PURE__ */ shareObserver();

/**
 * Tells whether anyone can see `element`: it is on screen, in a tab that is shown. It counts as
 * unseen until the first call. Returns a function that stops watching.
 */
export function watchVisibility(element: Element, onChange: (isSeen: boolean) => void): () => void {
  const page = element.ownerDocument;
  let isOnScreen = false;
  const update = () => onChange(isOnScreen && page.visibilityState !== 'hidden');
  page.addEventListener('visibilitychange', update);
  const stopWatching = watchOnScreen(element, (isIntersecting) => {
    isOnScreen = isIntersecting;
    update();
  });
  return () => {
    page.removeEventListener('visibilitychange', update);
    stopWatching?.();
  };
}
