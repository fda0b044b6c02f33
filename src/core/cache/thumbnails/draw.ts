import type { Bytes } from '../../bytes.ts';
import type { ImageSize } from '../picture.ts';

export interface ImageFile {
  bytes: Bytes;
  type: string;
}

/** How to decode a JPEG at a fraction of its size, which skips most of the work. */
export interface Reduction {
  /** The size to decode, before any EXIF rotation. */
  desired: ImageSize;
  /** The full size, after any EXIF rotation. */
  naturalSize: ImageSize;
  isReoriented: boolean;
}

export interface Drawing {
  image: ImageFile | ImageData;
  /** In pixels, with 0 for no bound. */
  bounds?: ImageSize;
  reduction?: Reduction;
  colorSpace: PredefinedColorSpace;
}

export interface Drawn {
  /** Absent if the original file already fits the bounds. */
  file?: ImageFile;
  naturalSize: ImageSize;
}

const QUALITY = 0.9;

/** The scale at which an image fits the bounds. It is at most 1. */
export function scaleToFit({ width, height }: ImageSize, bounds?: ImageSize): number {
  return Math.min(1, (bounds?.width || Infinity) / width, (bounds?.height || Infinity) / height);
}

/** Fits an image into the bounds and encodes it. */
export async function draw({ image, bounds, reduction, colorSpace }: Drawing): Promise<Drawn> {
  const isFile = 'bytes' in image;
  const frame = isFile && reduction ? await decodeReduced(image, reduction) : undefined;
  // This applies the EXIF orientation, so the bounds are those of the upright image.
  const pixels =
    frame ?? (await createImageBitmap(isFile ? new Blob([image.bytes], image) : image));
  try {
    const { width, height } = 'width' in pixels ? pixels : reduction!.naturalSize;
    const naturalSize = { width, height };
    const scale = scaleToFit(naturalSize, bounds);
    if (isFile && scale === 1) return { naturalSize };

    const scaled = (length: number) => Math.max(1, Math.round(length * scale));
    const canvas = new OffscreenCanvas(scaled(width), scaled(height));
    const context = canvas.getContext('2d', {
      colorSpace,
      // A canvas that is read back once is faster off the GPU.
      willReadFrequently: true,
    })!;
    context.imageSmoothingQuality = 'high';
    context.drawImage(pixels, 0, 0, canvas.width, canvas.height);
    return { file: await encode(canvas, isFile ? image.type : 'image/png'), naturalSize };
  } finally {
    pixels.close();
  }
}

/** Returns nothing where the browser cannot do it, or would lose the orientation. */
async function decodeReduced({ bytes, type }: ImageFile, { desired, isReoriented }: Reduction) {
  let decoder: ImageDecoder | undefined;
  try {
    decoder = new ImageDecoder({
      data: bytes,
      type,
      desiredWidth: desired.width,
      desiredHeight: desired.height,
    });
    const frame: VideoFrame & { rotation?: number; flip?: boolean } = (await decoder.decode())
      .image;
    if (!!(frame.rotation || frame.flip) === isReoriented) return frame;
    frame.close();
    return undefined;
  } catch {
    return undefined;
  } finally {
    decoder?.close();
  }
}

async function encode(canvas: OffscreenCanvas, originalType: string): Promise<ImageFile> {
  // Photos stay lossy. PNG keeps alpha and sharp edges, and every browser can write it.
  const isPhoto = /jpeg|webp|avif|heic|jxl/.test(originalType);
  const photoType = originalType === 'image/jpeg' ? originalType : 'image/webp';
  const blob = await canvas
    .convertToBlob({ type: isPhoto ? photoType : 'image/png', quality: QUALITY })
    .catch(() => canvas.convertToBlob());
  return { bytes: new Uint8Array(await blob.arrayBuffer()), type: blob.type };
}
