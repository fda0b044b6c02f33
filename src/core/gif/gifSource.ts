import { Compositor } from './compositor.ts';
import { FrameCache } from './frameCache.ts';
import type { FrameSource } from './frameSource.ts';
import { parseGif, RESTORE_BACKGROUND, type Gif } from './parse.ts';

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

export function openGif(bytes: Uint8Array): FrameSource {
  const gif = parseGif(bytes);
  const { frames: _, ...info } = gif;
  const cache = new FrameCache(gif);
  const compositors = new Map<object, Compositor>();

  function pixelsOf(index: number, owner: object, deadline: number): Int32Array | undefined {
    if (cache.isComplete) compositors.clear();
    const cached = cache.get(index);
    if (cached) return cached;
    // A copy that is at this frame has done the work. Copies in step thus need one compositor.
    for (const other of compositors.values()) if (other.index === index) return other.pixels;
    const own = compositors.get(owner) ?? new Compositor(gif, cache);
    compositors.set(owner, own);
    return own.moveTo(index, deadline) ? own.pixels : undefined;
  }

  return {
    info,
    allow: (bytes) => cache.allow(bytes),
    createPainter(context) {
      let shown = -1;
      return {
        paint(index, deadline) {
          const pixels = pixelsOf(index, context, deadline);
          if (!pixels) return false;
          const rgba = new Uint8ClampedArray(pixels.buffer as ArrayBuffer);
          const area = changedArea(gif, shown, index);
          context.putImageData(new ImageData(rgba, gif.width), 0, 0, ...area);
          shown = index;
          return true;
        },
        close: () => compositors.delete(context),
      };
    },
  };
}
