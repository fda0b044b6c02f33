import type { ImageTranscoder } from 'pixbind';
import UTIF from 'utif2';

export const tiff: ImageTranscoder = {
  canDecode: (_bytes, type) => type === 'image/tiff',
  decode({ buffer }) {
    const [page] = UTIF.decode(buffer);
    if (!page) throw new Error('The file has no page.');
    UTIF.decodeImage(buffer, page);
    return new ImageData(new Uint8ClampedArray(UTIF.toRGBA8(page)), page.width, page.height);
  },
};
