import { warn } from '../warn.ts';
import type { AnimationInfo } from './parse.ts';
import { leaseFile, type FileUser, type Lease } from './pool.ts';
import { clockZero, type Bytes, type Cue } from './protocol.ts';
import { watchVisibility } from './visibility.ts';

/** A canvas can be handed to a worker only once, and never comes back. */
const spentCanvases = /* @__PURE__ */ new WeakSet<HTMLCanvasElement>();

/** Brings a file and a canvas together, in whichever order they come and go. */
export class Stage {
  /** Changes when the canvas has to be replaced by a new element. */
  canvasKey = 0;
  isSeen = false;
  readonly #user: FileUser;
  readonly #onChange: () => void;
  #lease?: Lease;
  #info?: AnimationInfo;
  #offered?: HTMLCanvasElement;
  #attached?: HTMLCanvasElement;
  #stopWatching?: () => void;
  #lastCue = '';
  #version = 0;

  constructor(user: FileUser, onChange: () => void) {
    this.#user = user;
    this.#onChange = onChange;
  }

  setFile(bytes?: Bytes): void {
    this.#detach();
    this.#lease?.release();
    this.#info = undefined;
    this.#lease =
      bytes &&
      leaseFile(bytes, {
        ...this.#user,
        onOpen: (info) => {
          this.#detach();
          this.#info = info;
          this.#user.onOpen(info);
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
    if (canvas === this.#attached) return;
    this.#detach();
    if (canvas && this.#info && !spentCanvases.has(canvas)) {
      spentCanvases.add(canvas);
      canvas.width = this.#info.width;
      canvas.height = this.#info.height;
      this.#attached = canvas;
      this.#lease!.attach(canvas);
      this.#stopWatching = watchVisibility(canvas, (isSeen) => {
        this.isSeen = isSeen;
        this.#onChange();
      });
    } else if (process.env.NODE_ENV !== 'production' && canvas && this.#info) {
      setTimeout(() => {
        if (canvas !== this.#offered || !canvas.isConnected) return;
        warn('A canvas can show only one GIF. Give it key={canvasKey} from useGifPlayer.');
      }, 1000);
    }
    this.#onChange();
  }

  #detach(): void {
    if (!this.#attached) return;
    if (this.#attached === this.#offered) this.canvasKey++;
    this.#stopWatching?.();
    this.#lease!.attach();
    this.#attached = undefined;
    this.isSeen = false;
    this.#lastCue = '';
  }
}
