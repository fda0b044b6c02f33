import type { Bytes } from '../../bytes.ts';
import { RESTORE_BACKGROUND, RESTORE_PREVIOUS } from '../decode/animation.ts';
import type { Still, Stills } from '../decode/demux.ts';
import type { Context2D, FrameSource, Painter } from './frameSource.ts';

/** Plays a WebP or APNG from the still files that the page has described, one for each frame. */
export function openStills(): FrameSource {
  let file: Bytes;
  let stills: Stills;
  const frames: KeyedStill[] = [];
  const delays: number[] = [];
  const bitmaps = new Bitmaps((index) => {
    const parts = frames[index]!.parts.map((part) =>
      Array.isArray(part) ? file.subarray(...part) : part,
    );
    return new Blob(parts, { type: stills.type });
  });

  const coversAll = ({ x, y, width, height }: Still) =>
    x + y === 0 && width >= stills.width && height >= stills.height;

  function add(frame: Still) {
    const last = frames.at(-1);
    const replacesAll = coversAll(frame) && !frame.blends && frame.disposal !== RESTORE_PREVIOUS;
    const isKey = !last || replacesAll || (coversAll(last) && last.disposal === RESTORE_BACKGROUND);
    frames.push({ ...frame, key: isKey ? frames.length : last.key });
    delays.push(frame.delay);
  }

  return {
    read(bytes, piece) {
      file = bytes;
      stills = piece.stills!;
      stills.frames.forEach(add);
      return { width: stills.width, height: stills.height, plays: stills.plays, delays };
    },
    allow: (bytes) => bitmaps.keep(Math.floor(bytes / (stills.width * stills.height * 4))),
    createPainter: (context) => new StillsPainter(context, frames, bitmaps),
  };
}

/** On the way to a far frame, this many are decoded at once, within that many pixels. */
const MOST_AHEAD = 8;
const MOST_PIXELS_AHEAD = 4e6;

interface KeyedStill extends Still {
  /** The latest frame, up to this one, that can be drawn on a blank canvas. */
  key: number;
}

function createContext({ width, height }: { width: number; height: number }): Context2D {
  const canvas = globalThis.OffscreenCanvas
    ? new OffscreenCanvas(width, height)
    : Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d') as Context2D;
}

/** Composites still frames out of sight, so that those on the way to a sought one never show. */
class StillsPainter implements Painter {
  readonly #screen: Context2D;
  readonly #frames: readonly KeyedStill[];
  readonly #bitmaps: Bitmaps;
  readonly #scratch: Context2D;
  /** What lies under the current frame, if that is to be restored. */
  #previous?: Context2D;
  /** The frame that `#scratch` shows. */
  #index = -1;
  #held = new Map<number, Decoded>();

  constructor(screen: Context2D, frames: readonly KeyedStill[], bitmaps: Bitmaps) {
    this.#screen = screen;
    this.#frames = frames;
    this.#bitmaps = bitmaps;
    this.#scratch = createContext(screen.canvas);
  }

  paint(target: number, deadline: number): boolean {
    const { width, height } = this.#screen.canvas;
    const { key } = this.#frames[target]!;
    const reach = Math.min(Math.floor(MOST_PIXELS_AHEAD / (width * height)), MOST_AHEAD);
    while (this.#index !== target) {
      const isOnTheWay = this.#index >= key && this.#index < target;
      const next = isOnTheWay ? this.#index + 1 : key;
      this.#hold(next, Math.min(next + reach, target));
      const { isSettled, bitmap } = this.#held.get(next)!;
      if (!isSettled) return false;
      if (!bitmap && next === 0) throw new Error('The first frame cannot be decoded.');
      this.#draw(next, bitmap);
      if (next !== target && performance.now() > deadline) return false;
    }
    this.#screen.clearRect(0, 0, width, height);
    this.#screen.drawImage(this.#scratch.canvas, 0, 0);
    const upcoming = (target + 1) % this.#frames.length;
    this.#hold(upcoming, upcoming);
    return true;
  }

  close(): void {
    for (const index of this.#held.keys()) this.#bitmaps.release(index);
  }

  #hold(first: number, last: number): void {
    const held = new Map<number, Decoded>();
    for (let index = first; index <= last; index++) held.set(index, this.#bitmaps.hold(index));
    this.close();
    this.#held = held;
  }

  #draw(index: number, bitmap?: ImageBitmap): void {
    const scratch = this.#scratch;
    const { canvas } = scratch;
    const { x, y, width, height, disposal, blends, key } = this.#frames[index]!;
    const keepsPicture = !bitmap && this.#index === index - 1;
    if (key === index && !keepsPicture) scratch.clearRect(0, 0, canvas.width, canvas.height);
    else this.#dispose(this.#frames[index - 1]!);

    if (disposal === RESTORE_PREVIOUS) {
      this.#previous ??= createContext(canvas);
      this.#previous.clearRect(0, 0, canvas.width, canvas.height);
      this.#previous.drawImage(canvas, x, y, width, height, x, y, width, height);
    }
    // A damaged frame adds nothing to the picture.
    if (bitmap) {
      if (!blends) scratch.clearRect(x, y, width, height);
      scratch.drawImage(bitmap, x, y);
    }
    this.#index = index;
  }

  #dispose({ x, y, width, height, disposal }: Still): void {
    if (disposal >= RESTORE_BACKGROUND) this.#scratch.clearRect(x, y, width, height);
    if (disposal === RESTORE_PREVIOUS) this.#scratch.drawImage(this.#previous!.canvas, 0, 0);
  }
}

interface Decoded {
  isSettled: boolean;
  /** Absent if the frame is damaged. */
  bitmap?: ImageBitmap;
  holderCount: number;
}

/** The decoded frames of one file: those that are held, and the first few that the budget keeps. */
class Bitmaps {
  readonly #fileOf: (index: number) => Blob;
  readonly #frames = new Map<number, Decoded>();
  #keptCount = 0;

  constructor(fileOf: (index: number) => Blob) {
    this.#fileOf = fileOf;
  }

  keep(count: number): void {
    this.#keptCount = count;
    for (const index of this.#frames.keys()) this.#dropIfUnwanted(index);
  }

  /** Starts decoding the frame, unless that has been done. */
  hold(index: number): Decoded {
    const decoded = this.#frames.get(index) ?? this.#decode(index);
    decoded.holderCount++;
    return decoded;
  }

  release(index: number): void {
    this.#frames.get(index)!.holderCount--;
    this.#dropIfUnwanted(index);
  }

  #decode(index: number): Decoded {
    const decoded: Decoded = { isSettled: false, holderCount: 0 };
    const settle = (bitmap?: ImageBitmap) => {
      decoded.isSettled = true;
      if (this.#frames.get(index) === decoded) decoded.bitmap = bitmap;
      else bitmap?.close();
    };
    createImageBitmap(this.#fileOf(index)).then(settle, () => settle());
    this.#frames.set(index, decoded);
    return decoded;
  }

  #dropIfUnwanted(index: number): void {
    const { holderCount, bitmap } = this.#frames.get(index)!;
    if (holderCount > 0 || index < this.#keptCount) return;
    bitmap?.close();
    this.#frames.delete(index);
  }
}
