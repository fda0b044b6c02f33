const watchers = new Map<Element, (isOnScreen: boolean) => void>();
let observer: IntersectionObserver | undefined;

/**
 * Tells whether anyone can see `element`: it is on screen, in a tab that is shown. It counts as
 * unseen until the first call. Returns a function that stops watching.
 */
export function watchVisibility(element: Element, onChange: (isSeen: boolean) => void): () => void {
  const page = element.ownerDocument;
  let isOnScreen = typeof IntersectionObserver !== 'function';
  const update = () => onChange(isOnScreen && page.visibilityState !== 'hidden');
  page.addEventListener('visibilitychange', update);
  if (isOnScreen) {
    update();
  } else {
    observer ??= new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) watchers.get(target)?.(isIntersecting);
    });
    observer.observe(element);
    watchers.set(element, (isIntersecting) => {
      isOnScreen = isIntersecting;
      update();
    });
  }
  return () => {
    page.removeEventListener('visibilitychange', update);
    observer?.unobserve(element);
    watchers.delete(element);
  };
}
