// The browser events that an observer follows. Each function returns another that stops listening.
import { canShowImages } from '../canShowImages.ts';
import { shareObserver } from '../intersections.ts';
import type { Size } from './stretch.ts';

type Stop = (() => void) | undefined;

/** Named listeners that are restarted when their dependency changes, as React does with effects. */
export class Listeners {
  readonly #running = new Map<string, { dependency: unknown; stop?: Stop }>();

  /** Keeps one listener running for `dependency`, or none if that is falsy. */
  keep<T>(name: string, dependency: T | false | null | undefined, start: (value: T) => Stop): void {
    const running = this.#running.get(name);
    if (running?.dependency === (dependency || undefined)) return;
    this.#running.delete(name);
    running?.stop?.();
    if (!dependency) return;
    // It is registered before it starts, because `start` may call `keep` re-entrantly.
    const entry: { dependency: T; stop?: Stop } = { dependency };
    this.#running.set(name, entry);
    entry.stop = start(dependency);
  }

  stopAll(): void {
    for (const { stop } of this.#running.values()) stop?.();
    this.#running.clear();
  }
}

/** Near means within half a screen, so that an image has loaded when it scrolls into view. */
export const observeNearViewport = /* @__PURE__ */ shareObserver({
  rootMargin: '50%',
  scrollMargin: '50%',
} as IntersectionObserverInit);

/** Reports the size of an element's content box, now and when it changes, unless it is hidden. */
export function observeBox(element: Element, listener: (size: Size) => void): Stop {
  const isHidden = () => canShowImages() && element.getClientRects().length === 0;
  if (!isHidden()) listener(contentSizeOf(element));
  if (!globalThis.ResizeObserver) return undefined;

  const observer = new ResizeObserver(([entry]) => {
    if (!isHidden()) listener(entry!.contentRect);
  });
  observer.observe(element);
  return () => observer.disconnect();
}

function contentSizeOf(element: Element): Size {
  const { paddingLeft, paddingRight, paddingTop, paddingBottom } = getComputedStyle(element);
  const without = (side: number, before: string, after: string) =>
    Math.max(0, side - (parseFloat(before) + parseFloat(after) || 0));
  return {
    width: without(element.clientWidth, paddingLeft, paddingRight),
    height: without(element.clientHeight, paddingTop, paddingBottom),
  };
}

/** Calls `listener` when the size or the pixel density of the viewport changes. */
export const observeViewport = /* @__PURE__ */ shareListener((notify) => {
  let density: MediaQueryList | undefined;
  const onChange = () => {
    listenToDensity();
    notify();
  };
  // Moving the window to a screen of another density fires no resize event.
  function listenToDensity() {
    density?.removeEventListener?.('change', onChange);
    density = globalThis.matchMedia?.(`(resolution: ${devicePixelRatio}dppx)`);
    density?.addEventListener?.('change', onChange);
  }
  listenToDensity();
  addEventListener('resize', onChange);
  return () => {
    removeEventListener('resize', onChange);
    density?.removeEventListener?.('change', onChange);
  };
});

/** Lets any number of listeners share one browser listener, which runs while there are some. */
export function shareListener(listen: (notify: () => void) => () => void) {
  const listeners = new Set<() => void>();
  let stop: Stop;
  return (listener: () => void): (() => void) => {
    if (listeners.size === 0) stop = listen(() => listeners.forEach((each) => each()));
    listeners.add(listener);
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) stop?.();
    };
  };
}
