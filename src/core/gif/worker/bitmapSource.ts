import type { Bytes } from '../../bytes.ts';
import { RESTORE_BACKGROUND, RESTORE_PREVIOUS } from '../decode/animation.ts';
import type { DemuxedFrame, DemuxedFile } from '../decode/demux.ts';
import type { Context2D, FrameSource, Painter } from './frameSource.ts';

/** Plays a demuxed WebP or APNG. The browser decodes each frame into an `ImageBitmap`. */
export function createBitmapSource(): FrameSource {
  let file: Bytes;
  let demuxed: DemuxedFile;
  const frames: BitmapFrame[] = [];
  const delays: number[] = [];
  const bitmaps = new BitmapCache((index) => {
    const parts = frames[index]!.parts.map((part) =>
      Array.isArray(part) ? file.subarray(...part) : part,
    );
    return new Blob(parts, { type: demuxed.type });
  });

  const coversAll = ({ x, y, width, height }: DemuxedFrame) =>
    x + y === 0 && width >= demuxed.width && height >= demuxed.height;

  function add(frame: DemuxedFrame) {
    const last = frames.at(-1);
    const replacesAll = coversAll(frame) && !frame.blends && frame.disposal !== RESTORE_PREVIOUS;
    const isKeyframe =
      !last || replacesAll || (coversAll(last) && last.disposal === RESTORE_BACKGROUND);
    frames.push({ ...frame, keyframe: isKeyframe ? frames.length : last.keyframe });
    delays.push(frame.delay);
  }

  return {
    read(bytes, chunk) {
      file = bytes;
      demuxed = chunk.demuxed!;
      demuxed.frames.forEach(add);
      return { width: demuxed.width, height: demuxed.height, plays: demuxed.plays, delays };
    },
    setCacheLimit: (bytes) =>
      bitmaps.setKeptCount(Math.floor(bytes / (demuxed.width * demuxed.height * 4))),
    createPainter: (context) => new BitmapPainter(context, frames, bitmaps),
  };
}

/** While seeking, at most this many frames and pixels are decoded ahead in parallel. */
const MAX_FRAMES_AHEAD = 8;
const MAX_PIXELS_AHEAD = 4e6;

interface BitmapFrame extends DemuxedFrame {
  /** The index of the latest frame, up to this one, that does not depend on earlier frames. */
  keyframe: number;
}

function createContext({ width, height }: { width: number; height: number }): Context2D {
  const canvas = globalThis.OffscreenCanvas
    ? new OffscreenCanvas(width, height)
    : Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d') as Context2D;
}

/** Composites on a separate canvas, so that the intermediate frames of a seek never show. */
class BitmapPainter implements Painter {
  readonly #target: Context2D;
  readonly #frames: readonly BitmapFrame[];
  readonly #bitmaps: BitmapCache;
  readonly #buffer: Context2D;
  /** The pixels under the current frame, if its disposal is `RESTORE_PREVIOUS`. */
  #previous?: Context2D;
  /** The frame that `#buffer` shows. */
  #index = -1;
  #retained = new Map<number, CachedBitmap>();

  constructor(target: Context2D, frames: readonly BitmapFrame[], bitmaps: BitmapCache) {
    this.#target = target;
    this.#frames = frames;
    this.#bitmaps = bitmaps;
    this.#buffer = createContext(target.canvas);
  }

  paint(targetIndex: number, deadline: number): boolean {
    const { width, height } = this.#target.canvas;
    const { keyframe } = this.#frames[targetIndex]!;
    const framesAhead = Math.min(Math.floor(MAX_PIXELS_AHEAD / (width * height)), MAX_FRAMES_AHEAD);
    while (this.#index !== targetIndex) {
      const canContinue = this.#index >= keyframe && this.#index < targetIndex;
      const next = canContinue ? this.#index + 1 : keyframe;
      this.#retain(next, Math.min(next + framesAhead, targetIndex));
      const { isSettled, bitmap } = this.#retained.get(next)!;
      if (!isSettled) return false;
      if (!bitmap && next === 0) throw new Error('The first frame cannot be decoded.');
      this.#draw(next, bitmap);
      if (next !== targetIndex && performance.now() > deadline) return false;
    }
    this.#target.clearRect(0, 0, width, height);
    this.#target.drawImage(this.#buffer.canvas, 0, 0);
    const upcoming = (targetIndex + 1) % this.#frames.length;
    this.#retain(upcoming, upcoming);
    return true;
  }

  close(): void {
    for (const index of this.#retained.keys()) this.#bitmaps.release(index);
  }

  #retain(first: number, last: number): void {
    const retained = new Map<number, CachedBitmap>();
    for (let index = first; index <= last; index++)
      retained.set(index, this.#bitmaps.retain(index));
    this.close();
    this.#retained = retained;
  }

  #draw(index: number, bitmap?: ImageBitmap): void {
    const buffer = this.#buffer;
    const { canvas } = buffer;
    const { x, y, width, height, disposal, blends, keyframe } = this.#frames[index]!;
    const keepsPicture = !bitmap && this.#index === index - 1;
    if (keyframe === index && !keepsPicture) buffer.clearRect(0, 0, canvas.width, canvas.height);
    else this.#dispose(this.#frames[index - 1]!);

    if (disposal === RESTORE_PREVIOUS) {
      this.#previous ??= createContext(canvas);
      this.#previous.clearRect(0, 0, canvas.width, canvas.height);
      this.#previous.drawImage(canvas, x, y, width, height, x, y, width, height);
    }
    // A damaged frame adds nothing to the picture.
    if (bitmap) {
      if (!blends) buffer.clearRect(x, y, width, height);
      buffer.drawImage(bitmap, x, y);
    }
    this.#index = index;
  }

  #dispose({ x, y, width, height, disposal }: DemuxedFrame): void {
    if (disposal >= RESTORE_BACKGROUND) this.#buffer.clearRect(x, y, width, height);
    if (disposal === RESTORE_PREVIOUS) this.#buffer.drawImage(this.#previous!.canvas, 0, 0);
  }
}

interface CachedBitmap {
  isSettled: boolean;
  /** Absent if the frame is damaged. */
  bitmap?: ImageBitmap;
  refCount: number;
}

/** The decoded frames of one file: those in use, and as many of the first as the budget allows. */
class BitmapCache {
  readonly #getBlob: (index: number) => Blob;
  readonly #frames = new Map<number, CachedBitmap>();
  #keptCount = 0;

  constructor(getBlob: (index: number) => Blob) {
    this.#getBlob = getBlob;
  }

  setKeptCount(count: number): void {
    this.#keptCount = count;
    for (const index of this.#frames.keys()) this.#evictIfUnused(index);
  }

  /** Starts decoding the frame unless it is cached. Pair each call with `release`. */
  retain(index: number): CachedBitmap {
    const decoded = this.#frames.get(index) ?? this.#decode(index);
    decoded.refCount++;
    return decoded;
  }

  release(index: number): void {
    this.#frames.get(index)!.refCount--;
    this.#evictIfUnused(index);
  }

  #decode(index: number): CachedBitmap {
    const decoded: CachedBitmap = { isSettled: false, refCount: 0 };
    const settle = (bitmap?: ImageBitmap) => {
      decoded.isSettled = true;
      if (this.#frames.get(index) === decoded) decoded.bitmap = bitmap;
      else bitmap?.close();
    };
    createImageBitmap(this.#getBlob(index)).then(settle, () => settle());
    this.#frames.set(index, decoded);
    return decoded;
  }

  #evictIfUnused(index: number): void {
    const { refCount, bitmap } = this.#frames.get(index)!;
    if (refCount > 0 || index < this.#keptCount) return;
    bitmap?.close();
    this.#frames.delete(index);
  }
}
