import { shareObserver } from '../../intersections.ts';
import { warn } from '../../warn.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import { timeOrigin, type PlaybackState } from '../worker/protocol.ts';
import type { FileBuffer } from './fileBuffer.ts';
import { subscribeToFile, type FileSubscriber, type FileSubscription } from './sharedFile.ts';

/** A canvas can be transferred to a worker only once, and cannot be transferred back. */
const usedCanvases = /* @__PURE__ */ new WeakSet<HTMLCanvasElement>();

/** Connects a player's file to its canvas. Either can be set or removed at any time. */
export class CanvasBinding {
  /** Changes when the canvas has to be replaced by a new element. */
  canvasKey = 0;
  readonly #subscriber: Omit<FileSubscriber, 'onOpen'>;
  readonly #onChange: () => void;
  #file?: FileBuffer;
  #subscription?: FileSubscription;
  #info?: AnimationInfo;
  /** The canvas that React currently renders. */
  #rendered?: HTMLCanvasElement;
  /** The canvas that the engine draws on. */
  #attached?: HTMLCanvasElement;
  /** The last canvas for which `canvasKey` was changed. */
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

  /** Also true for a canvas that React has hidden, although its ref is then null. */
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
    // Deferred, because React sets a ref to null and back whenever the ref callback changes.
    queueMicrotask(() => this.#connect());
  }

  /** Sends the playback state to the engine if it has changed. */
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

/** Reports whether `element` is on screen in a visible tab. Returns an unsubscribe function. */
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
