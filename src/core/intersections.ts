type Listener = (isIntersecting: boolean) => void;

/**
 * Creates an `observe(element, listener)` function, which returns a function that stops. All elements
 * share one IntersectionObserver. Without that API, every element counts as intersecting.
 */
export function shareObserver(options?: IntersectionObserverInit) {
  const listeners = new WeakMap<Element, Listener>();
  let observer: IntersectionObserver | undefined;

  return (element: Element, listener: Listener): (() => void) | undefined => {
    if (!globalThis.IntersectionObserver) return void listener(true);
    observer ??= new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) listeners.get(target)?.(isIntersecting);
    }, options);
    listeners.set(element, listener);
    observer.observe(element);
    return () => {
      listeners.delete(element);
      observer!.unobserve(element);
    };
  };
}
