import type { AnimationInfo } from '../decode/animation.ts';

export interface PlaybackOptions {
  /** Whether the animation plays (controlled). Use it with `onPlayingChange`. */
  playing?: boolean;
  /**
   * Whether the animation plays initially (uncontrolled).
   * @default true, or false under `prefers-reduced-motion`
   */
  defaultPlaying?: boolean;
  /**
   * `true` loops forever, `false` plays once, and a number plays that many times.
   * @default the loop count in the file
   */
  loop?: boolean | number;
  /**
   * The playback rate. 2 plays twice as fast.
   * @default 1
   */
  speed?: number;
  /**
   * The maximum number of frames drawn per second. Frames are skipped to keep the speed.
   * @default the refresh rate of the display
   */
  maxFps?: number;
  /** Called when `play`, `pause`, `stop` or reaching the end changes whether it plays. */
  onPlayingChange?: (playing: boolean) => void;
  /** Called with the index of each frame that is drawn. */
  onFrame?: (frame: number) => void;
  /** Called when the animation loops, with the number of completed plays. */
  onLoop?: (completedPlays: number) => void;
  /** Called when the last play has finished. The last frame stays visible. */
  onEnd?: () => void;
}

/** Controls a mounted animation. Its methods can be called before the file has loaded. */
export interface GifPlayerHandle {
  /** Resumes playback, or restarts it if the animation has ended. */
  play(): void;
  pause(): void;
  /** Pauses and returns to the first frame. */
  stop(): void;
  /** Jumps to a zero-based frame as soon as it has downloaded, without pausing playback. */
  seek(frame: number): void;
  /** Calls `listener` whenever `frame` may have changed. Returns an unsubscribe function. */
  subscribe(listener: () => void): () => void;
  readonly frame: number;
  /** The number of frames. It is 0 while loading, and for an image that cannot be controlled. */
  readonly frameCount: number;
  /** The length of one play at normal speed, in ms. */
  readonly duration: number;
  /** Whether it is playing. This stays true while playback is suspended off screen. */
  readonly playing: boolean;
}

export interface PlayerState {
  playing: boolean;
  canvasKey: number;
  /** The id of the image that the other fields describe. */
  id?: string;
  /** The size of the image, set once a complete frame is on the canvas. */
  size?: { width: number; height: number };
  /** Set once a frame is on the canvas and the complete file has been parsed. */
  info?: AnimationInfo;
  /** Set if the engine cannot play the file. Unless `tooLarge` is set, an `<img>` may show it. */
  failure?: { tooLarge?: string };
}
