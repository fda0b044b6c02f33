/** Browsers limit the height of an element. Chromium's limit is 33,554,428 device pixels. */
export const MAX_CONTENT_HEIGHT = 8_000_000;
/** This many pixels at either end scroll one to one, so that the wheel never hits an end early. */
const END_ZONE = 100_000;
/** The largest step of one scroll event that is attributed to a wheel or a finger. */
const MAX_GESTURE_STEP = 20_000;
const GESTURE_MS = 250;

/** Maps a position in `0..from` to one in `0..to`, stretching only the middle. */
function rescale(position: number, from: number, to: number): number {
  if (position <= END_ZONE || from === to) return position;
  if (position >= from - END_ZONE) return to - (from - position);
  return END_ZONE + ((position - END_ZONE) / (from - 2 * END_ZONE)) * (to - 2 * END_ZONE);
}

/**
 * Scrolls content that may be taller than an element can be. The scrollbar thumb maps to the whole
 * range. A wheel or a finger scrolls by its real distance, and the thumb is corrected afterwards.
 */
export class Scroller {
  /** The scroll position in the unscaled content, in pixels. */
  offset = 0;
  /** The height in view in pixels, as last measured or assumed. */
  #height = 0;
  #element: HTMLElement | undefined;
  /** The height of all rows in pixels. */
  #total = 0;
  #scrollTop = 0;
  #gestureEnd = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `offset` minus `scrollTop`, which is subtracted from each row's position. */
  get shift(): number {
    return this.#total > MAX_CONTENT_HEIGHT ? Math.round(this.offset - this.#scrollTop) : 0;
  }

  /** Calls `onScroll` when scrolling changes the offset or shift. Returns a cleanup function. */
  attach(element: HTMLElement, onScroll: () => void): () => void {
    const noteGesture = () => (this.#gestureEnd = performance.now() + GESTURE_MS);
    const listeners = Object.entries({
      scroll: () => this.#handleScroll(element, onScroll),
      wheel: noteGesture,
      touchmove: noteGesture,
    });
    for (const [type, listener] of listeners) {
      element.addEventListener(type, listener, { passive: true });
    }
    this.#element = element;
    return () => {
      for (const [type, listener] of listeners) element.removeEventListener(type, listener);
      clearTimeout(this.#timer);
    };
  }

  resize(total: number, height: number): void {
    this.#total = total;
    this.#height = height;
  }

  scrollTo(offset: number): void {
    const element = this.#element;
    if (!element) return;
    const [maxTop, maxOffset] = this.#limits(element);
    this.offset = Math.max(0, Math.min(offset, maxOffset));
    const top = rescale(this.offset, maxOffset, maxTop);
    // Even a write that changes nothing stops a smooth scroll.
    if (Math.abs(top - element.scrollTop) >= 0.5) element.scrollTop = top;
    this.#scrollTop = element.scrollTop;
  }

  /** Scrolls by `distance` after the rows have changed, plus any scroll not yet reported. */
  adjust(distance: number): void {
    const element = this.#element;
    if (!element) return;
    // The browser scrolls to the end when rows are removed, and to the start when hidden.
    const top = element.scrollTop;
    const isUserScroll = top !== this.#scrollTop && top > 0 && top < this.#limits(element)[0] - 1;
    if (isUserScroll) this.#read(element);
    this.scrollTo(this.offset + distance);
  }

  /** The largest `scrollTop` and the largest offset. */
  #limits(element: HTMLElement): [number, number] {
    const height = element.clientHeight || this.#height;
    const maxOffset = Math.max(0, this.#total - height);
    const isScaled = this.#total > MAX_CONTENT_HEIGHT && element.scrollHeight > 0;
    return [isScaled ? element.scrollHeight - height : maxOffset, maxOffset];
  }

  #read(element: HTMLElement): void {
    const top = element.scrollTop;
    const step = top - this.#scrollTop;
    const [maxTop, maxOffset] = this.#limits(element);
    const maxStep = performance.now() < this.#gestureEnd ? MAX_GESTURE_STEP : this.#height * 1.5;
    const isRelative = maxTop < maxOffset && Math.abs(step) <= maxStep && top > 0 && top < maxTop;
    this.offset = isRelative ? this.offset + step : rescale(top, maxTop, maxOffset);
    this.#scrollTop = top;
  }

  #handleScroll(element: HTMLElement, onScroll: () => void): void {
    if (element.scrollTop === this.#scrollTop) return;
    this.#read(element);
    onScroll();
    clearTimeout(this.#timer);
    if (this.#total <= MAX_CONTENT_HEIGHT) return;
    this.#timer = setTimeout(() => {
      this.adjust(0);
      onScroll();
    }, GESTURE_MS);
  }
}
