export interface Drawing {
  image: Blob | ImageData;
  /** Bounds in pixels; 0 or absent for none. */
  width?: number;
  height?: number;
}

/** Fits an image into the bounds and encodes it. A file that fits already comes back as it is. */
export async function draw({ image, width, height }: Drawing): Promise<Blob> {
  // This applies the EXIF orientation, so the bounds are those of the upright image.
  const full = await createImageBitmap(image);
  try {
    const scale = Math.min(1, (width || Infinity) / full.width, (height || Infinity) / full.height);
    const isFile = image instanceof Blob;
    if (isFile && scale === 1) return image;

    const scaled = (pixels: number) => Math.max(1, Math.round(pixels * scale));
    const canvas = new OffscreenCanvas(scaled(full.width), scaled(full.height));
    // A canvas that is read back once is faster off the GPU.
    const context = canvas.getContext('2d', { willReadFrequently: true })!;
    context.imageSmoothingQuality = 'high';
    context.drawImage(full, 0, 0, canvas.width, canvas.height);

    // Photos stay lossy. PNG keeps alpha and sharp edges, and every browser can write it.
    const isPhoto = isFile && /jpeg|webp|avif/.test(image.type);
    const type = isPhoto ? image.type.replace('avif', 'webp') : 'image/png';
    return await canvas.convertToBlob({ type, quality: 0.9 }).catch(() => canvas.convertToBlob());
  } finally {
    full.close();
  }
}
