'use client';
import { warn } from '../../core/warn.ts';
import { useWatchedImage } from '../../hooks/useCachedImage.ts';
import { FILL } from './fill.ts';

/** A bare `<img>`: icons come by the thousand and need none of `<CachedImage>`'s states. */
export function ImageIcon({ src }: { src: string | Blob }) {
  const [{ url, error }, watcher] = useWatchedImage(src, {});
  if (process.env.NODE_ENV !== 'production' && error) {
    warn(`An icon is left blank. ${error.message}`);
  }
  if (!url) return null;
  return (
    <img src={url} alt="" draggable={false} style={FILL} onError={() => watcher?.reject(url)} />
  );
}
