import { shareObserver } from '../../intersections.ts';
import { warn } from '../../warn.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import { clockZero, type Cue } from '../worker/protocol.ts';
import type { ArrivingFile } from './fileBuffer.ts';
import { leaseFile, type FileUser, type Lease } from './sharedFile.ts';

/** A canvas can be handed to a worker only once, and never comes back. */
const spentCanvases = /* @__PURE__ */ new WeakSet<HTMLCanvasElement>();

/** Brings a file and a canvas together, in whichever order they come and go. */
export class Stage {
  /** Changes when the canvas has to be replaced by a new element. */
  canvasKey = 0;
  readonly #user: Omit<FileUser, 'onOpen'>;
  readonly #onChange: () => void;
  #file?: ArrivingFile;
  #lease?: Lease;
  #info?: AnimationInfo;
  #offered?: HTMLCanvasElement;
  #attached?: HTMLCanvasElement;
  /** The last spent canvas for which `canvasKey` was changed. */
  #dismissed?: HTMLCanvasElement;
  #isOnScreen = false;
  #stopWatching?: () => void;
  #lastCue = '';
  #version = 0;

  constructor(user: Omit<FileUser, 'onOpen'>, onChange: () => void) {
    this.#user = user;
    this.#onChange = onChange;
  }

  get isSeen(): boolean {
    return this.#isOnScreen && this.#attached === this.#offered;
  }

  /** True also of a canvas that React has hidden, and has taken the ref from. */
  get isInDocument(): boolean {
    return !!(this.#offered ?? this.#attached)?.isConnected;
  }

  setFile(file?: ArrivingFile): void {
    if (file === this.#file) return;
    this.#detach();
    this.#lease?.release();
    this.#file = file;
    this.#info = undefined;
    this.#lease =
      file &&
      leaseFile(file, {
        ...this.#user,
        onOpen: (info) => {
          this.#detach();
          this.#info = info;
          this.#connect();
        },
      });
  }

  setCanvas(canvas: HTMLCanvasElement | null): void {
    this.#offered = canvas ?? undefined;
    // React takes a ref away and gives it back in one go whenever its callback changes.
    queueMicrotask(() => this.#connect());
  }

  /** Tells the engine what to show, unless it knows. */
  cue(cue: Omit<Cue, 'version' | 'clockZero'>): void {
    const text = JSON.stringify(cue);
    if (!this.#attached || text === this.#lastCue) return;
    this.#lastCue = text;
    this.#lease!.cue({ ...cue, version: ++this.#version, clockZero: clockZero() });
  }

  isLatest(version: number): boolean {
    return version === this.#version;
  }

  #connect(): void {
    const canvas = this.#offered;
    // A hidden canvas keeps its picture for when it is shown again.
    const staysAttached = canvas ? canvas === this.#attached : this.isInDocument;
    if (!staysAttached) {
      this.#detach();
      if (canvas && spentCanvases.has(canvas)) this.#dismiss(canvas);
      else if (canvas && this.#info) this.#attach(canvas, this.#info);
    }
    this.#onChange();
  }

  #attach(canvas: HTMLCanvasElement, { width, height }: AnimationInfo): void {
    spentCanvases.add(canvas);
    canvas.width = width;
    canvas.height = height;
    this.#attached = canvas;
    this.#lease!.attach(canvas);
    this.#stopWatching = watchVisibility(canvas, (isSeen) => {
      this.#isOnScreen = isSeen;
      this.#onChange();
    });
  }

  #detach(): void {
    if (!this.#attached) return;
    if (this.#attached === this.#offered) this.#dismiss(this.#attached);
    this.#stopWatching?.();
    this.#lease!.detach();
    this.#attached = undefined;
    this.#isOnScreen = false;
    this.#lastCue = '';
  }

  #dismiss(canvas: HTMLCanvasElement): void {
    if (canvas === this.#dismissed) return;
    this.#dismissed = canvas;
    this.canvasKey++;
    if (process.env.NODE_ENV !== 'production') {
      setTimeout(() => {
        if (canvas !== this.#offered || !canvas.isConnected || !this.#info) return;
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
function watchVisibility(element: Element, onChange: (isSeen: boolean) => void): () => void {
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
