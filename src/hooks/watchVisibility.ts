type Listener = (isVisible: boolean) => void;

/** Half a screen ahead, so that an image is there when it scrolls in. */
const MARGINS = { rootMargin: '50%', scrollMargin: '50%' };

const listeners = /* @__PURE__ */ new WeakMap<Element, Listener>();
let observer: IntersectionObserver | undefined;

/** Reports whether `element` is on or near the screen. Returns the function that stops it. */
export function watchVisibility(element: Element, listener: Listener): (() => void) | undefined {
  if (!globalThis.IntersectionObserver) return void listener(true);
  observer ??= new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) listeners.get(target)?.(isIntersecting);
  }, MARGINS);
  listeners.set(element, listener);
  observer.observe(element);
  return () => {
    listeners.delete(element);
    observer!.unobserve(element);
  };
}
