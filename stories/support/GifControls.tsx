import { Pause, Play, Square } from 'lucide-react';
import {
  IconButton,
  useGifFrame,
  useGifPlayer,
  type GifPlayerHandle,
  type ImageSource,
} from 'pixbind';

/** A component of its own, so that only it renders for each frame. */
function Scrubber({ player, frameCount }: { player: GifPlayerHandle; frameCount: number }) {
  const frame = useGifFrame(player);
  return (
    <>
      <input
        type="range"
        aria-label="Frame"
        aria-valuetext={`${frame + 1} of ${frameCount}`}
        max={frameCount - 1}
        value={frame}
        style={{ flex: 1, width: 0, accentColor: 'var(--pixbind-accent)' }}
        // A slider that moves under the focus would keep a screen reader talking.
        onFocus={player.pause}
        onChange={({ target }) => player.seek(target.valueAsNumber)}
      />
      <span
        className="note"
        aria-hidden
        style={{ minWidth: '5ch', textAlign: 'end', fontVariantNumeric: 'tabular-nums' }}
      >
        {frame + 1}/{frameCount}
      </span>
    </>
  );
}

export interface GifPreviewProps {
  src: ImageSource | undefined;
  alt: string;
  width: number;
  height: number;
}

/** An animation with a play button and a scrubber, built on `useGifPlayer`. */
export function GifPreview({ src, alt, width, height }: GifPreviewProps) {
  const { player, playing, canvasKey, canvasRef, info, url, error } = useGifPlayer(src);
  const box = { width, height, objectFit: 'scale-down', borderRadius: 6 } as const;
  if (error)
    return (
      <p className="note" style={box}>
        {error.message}
      </p>
    );
  if (url) return <img src={url} alt={alt} style={box} />;

  return (
    <div className="stack" style={{ width, gap: 8, justifyItems: 'stretch' }}>
      <canvas key={canvasKey} ref={canvasRef} role="img" aria-label={alt} style={box} />
      <div className="row" style={{ gap: 4 }}>
        <IconButton
          icon={playing ? Pause : Play}
          aria-label={playing ? 'Pause' : 'Play'}
          variant="ghost"
          onClick={playing ? player.pause : player.play}
        />
        <IconButton icon={Square} aria-label="Stop" variant="ghost" onClick={player.stop} />
        {info && <Scrubber player={player} frameCount={info.frameCount} />}
      </div>
    </div>
  );
}
