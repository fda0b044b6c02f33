import { RESTORE_BACKGROUND } from '../decode/animation.ts';
import { Compositor } from '../decode/compositor.ts';
import { FrameCache } from '../decode/frameCache.ts';
import type { FrameSource } from './frameSource.ts';
import { GifParser, type Gif } from '../decode/parse.ts';

/** A partial frame is decoded again only after growing by this factor, to bound the work. */
const PREVIEW_GROWTH = 1.5;

type Rectangle = [x: number, y: number, width: number, height: number];

/** The part of the canvas in which frame `to` can differ from frame `from`. */
function changedArea({ width, height, frames }: Gif, from: number, to: number): Rectangle {
  if (from < 0 || to < from) return [0, 0, width, height];
  let left = width;
  let top = height;
  let right = 0;
  let bottom = 0;
  const first = frames[from]!.disposal < RESTORE_BACKGROUND ? from + 1 : from;
  for (let index = first; index <= to; index++) {
    const frame = frames[index]!;
    left = Math.min(left, frame.x);
    top = Math.min(top, frame.y);
    right = Math.max(right, frame.x + frame.width);
    bottom = Math.max(bottom, frame.y + frame.height);
  }
  return [left, top, right - left, bottom - top];
}

export function createGifSource(): FrameSource {
  const parser = new GifParser();
  const { gif } = parser;
  const cache = new FrameCache(gif);
  const compositors = new Map<object, Compositor>();
  let preview: { pixels: Int32Array; byteCount: number } | undefined;

  function pixelsOf(index: number, owner: object, deadline: number): Int32Array | undefined {
    if (cache.isComplete) compositors.clear();
    const cached = cache.get(index);
    if (cached) return cached;
    // Reuse a compositor that is at this frame, so that copies in sync decode it only once.
    for (const other of compositors.values()) if (other.index === index) return other.pixels;
    const own = compositors.get(owner) ?? new Compositor(gif, cache);
    compositors.set(owner, own);
    return own.moveTo(index, deadline) ? own.pixels : undefined;
  }

  function pixelsSoFar(): Int32Array | undefined {
    if (!parser.partialFrame) return undefined;
    if (!preview || gif.bytes.length > preview.byteCount * PREVIEW_GROWTH) {
      const part = { ...gif, frames: [parser.partialFrame] };
      const compositor = new Compositor(part, new FrameCache(part));
      compositor.moveTo(0);
      preview = { pixels: compositor.pixels, byteCount: gif.bytes.length };
    }
    return preview.pixels;
  }

  const toImageData = (pixels: Int32Array) =>
    new ImageData(new Uint8ClampedArray(pixels.buffer as ArrayBuffer), gif.width);

  return {
    read(bytes, { isComplete }) {
      parser.read(bytes, isComplete);
      if (!parser.partialFrame) preview = undefined;
      const hasPicture = gif.frames.length > 0 || parser.partialFrame;
      return hasPicture && gif.width * gif.height > 0 ? gif : undefined;
    },
    setCacheLimit: (bytes) => cache.setCacheLimit(bytes),
    createPainter(context) {
      let shown = -1;
      let previewed: Int32Array | undefined;
      return {
        paint(index, deadline) {
          const pixels = pixelsOf(index, context, deadline);
          if (!pixels) return false;
          context.putImageData(toImageData(pixels), 0, 0, ...changedArea(gif, shown, index));
          shown = index;
          previewed = undefined;
          return true;
        },
        preview() {
          const pixels = pixelsSoFar();
          if (pixels && pixels !== previewed) context.putImageData(toImageData(pixels), 0, 0);
          previewed = pixels;
        },
        close: () => compositors.delete(context),
      };
    },
  };
}
