import { shareObserver } from '../../intersections.ts';
import { warn } from '../../warn.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import { timeOrigin, type PlaybackState } from '../worker/protocol.ts';
import type { FileBuffer } from './fileBuffer.ts';
import { subscribeToFile, type FileSubscriber, type FileSubscription } from './sharedFile.ts';

/** A canvas can be handed to a worker only once, and never comes back. */
const usedCanvases = /* @__PURE__ */ new WeakSet<HTMLCanvasElement>();

/** Brings a file and a canvas together, in whichever order they come and go. */
export class CanvasBinding {
  /** Changes when the canvas has to be replaced by a new element. */
  canvasKey = 0;
  readonly #subscriber: Omit<FileSubscriber, 'onOpen'>;
  readonly #onChange: () => void;
  #file?: FileBuffer;
  #subscription?: FileSubscription;
  #info?: AnimationInfo;
  #rendered?: HTMLCanvasElement;
  #attached?: HTMLCanvasElement;
  /** The last spent canvas for which `canvasKey` was changed. */
  #replaced?: HTMLCanvasElement;
  #isOnScreen = false;
  #stopWatching?: () => void;
  #lastPlayback = '';
  #version = 0;

  constructor(subscriber: Omit<FileSubscriber, 'onOpen'>, onChange: () => void) {
    this.#subscriber = subscriber;
    this.#onChange = onChange;
  }

  get isVisible(): boolean {
    return this.#isOnScreen && this.#attached === this.#rendered;
  }

  /** True also of a canvas that React has hidden, and has taken the ref from. */
  get isInDocument(): boolean {
    return !!(this.#rendered ?? this.#attached)?.isConnected;
  }

  setFile(file?: FileBuffer): void {
    if (file === this.#file) return;
    this.#detach();
    this.#subscription?.release();
    this.#file = file;
    this.#info = undefined;
    this.#subscription =
      file &&
      subscribeToFile(file, {
        ...this.#subscriber,
        onOpen: (info) => {
          this.#detach();
          this.#info = info;
          this.#connect();
        },
      });
  }

  setCanvas(canvas: HTMLCanvasElement | null): void {
    this.#rendered = canvas ?? undefined;
    // React takes a ref away and gives it back in one go whenever its callback changes.
    queueMicrotask(() => this.#connect());
  }

  /** Tells the engine what to show, unless it knows. */
  setPlayback(playback: Omit<PlaybackState, 'version' | 'timeOrigin'>): void {
    const text = JSON.stringify(playback);
    if (!this.#attached || text === this.#lastPlayback) return;
    this.#lastPlayback = text;
    this.#subscription!.setPlayback({
      ...playback,
      version: ++this.#version,
      timeOrigin: timeOrigin(),
    });
  }

  isLatest(version: number): boolean {
    return version === this.#version;
  }

  #connect(): void {
    const canvas = this.#rendered;
    // A hidden canvas keeps its picture for when it is shown again.
    const staysAttached = canvas ? canvas === this.#attached : this.isInDocument;
    if (!staysAttached) {
      this.#detach();
      if (canvas && usedCanvases.has(canvas)) this.#requestNewCanvas(canvas);
      else if (canvas && this.#info) this.#attach(canvas, this.#info);
    }
    this.#onChange();
  }

  #attach(canvas: HTMLCanvasElement, { width, height }: AnimationInfo): void {
    usedCanvases.add(canvas);
    canvas.width = width;
    canvas.height = height;
    this.#attached = canvas;
    this.#subscription!.attach(canvas);
    this.#stopWatching = watchVisibility(canvas, (isVisible) => {
      this.#isOnScreen = isVisible;
      this.#onChange();
    });
  }

  #detach(): void {
    if (!this.#attached) return;
    if (this.#attached === this.#rendered) this.#requestNewCanvas(this.#attached);
    this.#stopWatching?.();
    this.#subscription!.detach();
    this.#attached = undefined;
    this.#isOnScreen = false;
    this.#lastPlayback = '';
  }

  #requestNewCanvas(canvas: HTMLCanvasElement): void {
    if (canvas === this.#replaced) return;
    this.#replaced = canvas;
    this.canvasKey++;
    if (process.env.NODE_ENV !== 'production') {
      setTimeout(() => {
        if (canvas !== this.#rendered || !canvas.isConnected || !this.#info) return;
        warn('A canvas can show only one GIF. Give it key={canvasKey} from useGifPlayer.');
      }, 1000);
    }
  }
}

const watchOnScreen = /* @__PURE__ */ shareObserver();

/**
 * Tells whether anyone can see `element`: it is on screen, in a tab that is shown. It counts as
 * unseen until the first call. Returns a function that stops watching.
 */
function watchVisibility(element: Element, onChange: (isVisible: boolean) => void): () => void {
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
