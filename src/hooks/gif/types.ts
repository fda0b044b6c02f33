import type { ImageOptions, ImageProgress } from '../../core/cache/types.ts';
import type { GifPlayerHandle, PlaybackOptions } from '../../core/gif/player/types.ts';
import type { ImageError } from '../../core/imageError.ts';

export interface GifInfo {
  width: number;
  height: number;
  /**
   * False where it shows as a plain `<img>`: a still PNG or JPEG, a host without CORS, or a format
   * that cannot be decoded here. Commands then do nothing, and the figures below are 0.
   */
  controllable: boolean;
  frameCount: number;
  /** The length of one play at normal speed, in ms. */
  duration: number;
  /** How many plays the file asks for; `Infinity` for ever. */
  plays: number;
}

export interface UseGifPlayerOptions
  extends PlaybackOptions, Omit<ImageOptions, 'decodePixelWidth' | 'decodePixelHeight'> {
  /**
   * With `lazy`, nothing is read or downloaded until it nears the screen.
   * @default 'eager'
   */
  loading?: 'eager' | 'lazy';
  /** Called once for each `src`, when it shows and the whole file has arrived. */
  onLoad?: (info: GifInfo) => void;
  /** Called if it cannot be shown at all. `error.kind` tells why. */
  onError?: (error: ImageError) => void;
}

export interface UseGifPlayerResult {
  status: 'idle' | 'loading' | 'success' | 'error';
  /** Commands and the live position. */
  player: GifPlayerHandle;
  playing: boolean;
  /** For the `ref` of a `<canvas>`. Render it while loading too: the load ends by drawing on it. */
  canvasRef: (canvas: HTMLCanvasElement | null) => void;
  /** For the `key` of that canvas, which can be handed to a worker only once. */
  canvasKey: number;
  /** Set on success. */
  info?: GifInfo;
  /** Set on success if it cannot be controlled: show it with an `<img>` in place of the canvas. */
  url?: string;
  /** While it downloads. */
  progress?: ImageProgress;
  error?: ImageError;
  /** Asks the server again. */
  reload(): void;
}
