import type { FrameSource } from './frameSource.ts';
import type { Bytes, NativeFormat } from './protocol.ts';

/** Opens an animated WebP or PNG with the browser's `ImageDecoder`. */
export async function openNative(
  data: Bytes,
  { type, delays }: NativeFormat,
): Promise<FrameSource> {
  const probe = new ImageDecoder({ data, type });
  let info;
  try {
    const { image } = await probe.decode();
    const plays = probe.tracks.selectedTrack!.repetitionCount + 1;
    info = { width: image.displayWidth, height: image.displayHeight, delays, plays };
    image.close();
  } finally {
    probe.close();
  }

  return {
    info,
    createPainter(context) {
      // One each: a decoder is only fast going forwards, and copies need not be in step.
      const decoder = new ImageDecoder({ data, type });
      let asked = -1;
      let isBusy = false;
      context.globalCompositeOperation = 'copy';

      async function draw(frameIndex: number) {
        asked = frameIndex;
        isBusy = true;
        try {
          const { image } = await decoder.decode({ frameIndex });
          context.drawImage(image, 0, 0);
          image.close();
        } catch {
          // A damaged frame leaves the one before it on the canvas.
        }
        isBusy = false;
      }

      return {
        paint(index) {
          if (!isBusy && asked !== index) void draw(index);
          return !isBusy;
        },
        close: () => decoder.close(),
      };
    },
  };
}
