import { ImageError } from '../../imageError.ts';
import { ApngCutter } from './apng.ts';
import type { Cutter } from './types.ts';
import { WebpCutter } from './webp.ts';

/** The way into the code for WebP and APNG, which loads on demand. */
export function createCutter(format: 'png' | 'webp'): Cutter {
  const cutter = format === 'png' ? new ApngCutter() : new WebpCutter();
  return (bytes, isWhole) => {
    cutter.read(bytes, isWhole);
    if (isWhole && cutter.stills.frames.length < 2) {
      throw new ImageError('decode', 'The image is not animated.');
    }
    return cutter.stills;
  };
}
