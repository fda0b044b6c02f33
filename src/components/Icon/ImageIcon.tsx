'use client';
import { useRef } from 'react';
import { warn } from '../../core/warn.ts';
import { useAdoptedImage } from '../../hooks/image/useAdoptedImage.ts';
import { failedUrlOf } from '../shared/failedUrl.ts';
import { FILL } from './fill.ts';

/** A bare `<img>`: icons come by the thousand and need none of `<CachedImage>`'s states. */
export function ImageIcon({ src }: { src: string | Blob }) {
  const ref = useRef<HTMLImageElement>(null);
  const { image, watcher, browserSrc } = useAdoptedImage(src, {}, ref);
  if (image.error?.picture) return <ImageIcon src={image.error.picture} />;
  if (process.env.NODE_ENV !== 'production' && image.error) {
    warn(`An icon is left blank. ${image.error.message}`);
  }
  const url = browserSrc ?? image.url;
  if (!url || image.error) return null;
  return (
    <img
      ref={ref}
      src={url}
      alt=""
      draggable={false}
      style={FILL}
      onError={(event) => watcher?.reject(failedUrlOf(event))}
    />
  );
}
