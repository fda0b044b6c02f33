import type { AnimationInfo } from '../decode/animation.ts';

export interface PlaybackOptions {
  /** Whether it plays, if the app holds that state. */
  playing?: boolean;
  /**
   * Whether it starts by playing, if it holds that state itself.
   * @default true, or false under `prefers-reduced-motion`
   */
  defaultPlaying?: boolean;
  /**
   * `true` repeats for ever, `false` plays once, and a number plays that many times.
   * @default what the file says
   */
  loop?: boolean | number;
  /**
   * How many times as fast as the file says it plays.
   * @default 1
   */
  speed?: number;
  /**
   * The most frames to draw in a second. Others are skipped, so a play takes no longer.
   * @default the rate of the display
   */
  maxFps?: number;
  /** Called when `play`, `pause`, `stop` or the end starts or halts it. */
  onPlayingChange?: (playing: boolean) => void;
  /** Called with the index of each frame that is drawn. */
  onFrame?: (frame: number) => void;
  /** Called when it starts over, with the number of plays completed. */
  onLoop?: (completedPlays: number) => void;
  /** Called when the last play has finished. The last frame stays. */
  onEnd?: () => void;
}

/** Controls one animation for as long as it is mounted, and takes commands before the load. */
export interface GifPlayerHandle {
  /** Goes on from where it is, or from the start once it has finished. */
  play(): void;
  pause(): void;
  /** Pauses and returns to the first frame. */
  stop(): void;
  /** Goes to a frame, counted from 0, once that has arrived, and keeps playing if it was. */
  seek(frame: number): void;
  /** Calls `listener` whenever `frame` may have changed. Returns a function that ends this. */
  subscribe(listener: () => void): () => void;
  readonly frame: number;
  /** 0 until it has loaded, and for an image that cannot be controlled. */
  readonly frameCount: number;
  /** The length of one play at normal speed, in ms. */
  readonly duration: number;
  /** True also while it rests off screen. */
  readonly playing: boolean;
}

export interface PlayerState {
  playing: boolean;
  canvasKey: number;
  /** The image that the other fields speak of. */
  id?: string;
  /** The size of the picture, once a whole frame is on the canvas. */
  size?: { width: number; height: number };
  /** Set once, besides that, the whole file has been read. */
  info?: AnimationInfo;
  /** Set if the engine cannot play the file. Unless `tooLarge` says why not, a browser may. */
  failure?: { tooLarge?: string };
}
