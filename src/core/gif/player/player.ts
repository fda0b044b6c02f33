import { warn } from '../../warn.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import type { FrameReport } from '../worker/protocol.ts';
import { CanvasBinding } from './canvasBinding.ts';
import { getFileBuffer, type FileBuffer, type FileInput } from './fileBuffer.ts';
import { Playhead } from './playhead.ts';
import type { GifPlayerHandle, PlaybackOptions, PlayerState } from './types.ts';

/** The state of the file that a player has open. */
interface Animation {
  info: AnimationInfo;
  playhead: Playhead;
  /** The last frame and play that were passed to `onFrame` and `onLoop`. */
  frame?: number;
  play: number;
}

/** Controls one animation from the main thread. The engine decodes and draws it. */
export class Player implements GifPlayerHandle {
  state: PlayerState;
  #options: PlaybackOptions;
  /** Reaching the end does not reset this, so that the next file plays too. */
  #wantsToPlay: boolean;
  #hasEnded = false;
  #file?: FileBuffer;
  #animation?: Animation;
  /** The frame to seek to once it has downloaded. */
  #pendingSeek?: number;
  readonly #stateListeners = new Set<() => void>();
  readonly #frameListeners = new Set<() => void>();
  readonly #binding = new CanvasBinding(
    {
      onRead: (info, isComplete) => this.#updateInfo(info, isComplete),
      onFail: (tooLarge) => this.#reset({ failure: { tooLarge } }),
      onReport: (report) => this.#handleReport(report),
    },
    () => this.#sync(),
  );

  constructor(options: PlaybackOptions, id?: string) {
    this.#options = options;
    this.#wantsToPlay = options.playing ?? options.defaultPlaying ?? !prefersReducedMotion();
    this.state = { playing: this.#wantsToPlay, canvasKey: 0, id };
  }

  get playing(): boolean {
    return (this.#options.playing ?? this.#wantsToPlay) && !this.#hasEnded;
  }

  get frame(): number {
    return this.#pendingSeek ?? this.#animation?.playhead.location.frame ?? 0;
  }

  get frameCount(): number {
    const playhead = this.#animation?.playhead;
    return playhead?.isComplete ? playhead.frameCount : 0;
  }

  get duration(): number {
    const playhead = this.#animation?.playhead;
    return playhead?.isComplete ? playhead.duration : 0;
  }

  readonly play = () => {
    const wasPlaying = this.playing;
    if (this.#hasEnded) this.#rewind();
    this.#requestPlaying(true, wasPlaying);
  };

  readonly pause = () => this.#requestPlaying(false, this.playing);

  readonly stop = () => {
    const wasPlaying = this.playing;
    this.#rewind();
    this.#requestPlaying(false, wasPlaying);
  };

  readonly seek = (frame: number) => {
    this.#pendingSeek = Math.floor(frame) || 0;
    this.#applyPendingSeek();
    // As with a video, seeking after the end does not restart playback.
    if (this.#hasEnded) this.#wantsToPlay = false;
    this.#setEnded(false);
  };

  readonly subscribe = (listener: () => void) => {
    this.#frameListeners.add(listener);
    this.#sync();
    return () => {
      this.#frameListeners.delete(listener);
      this.#sync();
    };
  };

  readonly subscribeToState = (listener: () => void) => {
    this.#stateListeners.add(listener);
    return () => void this.#stateListeners.delete(listener);
  };

  readonly setCanvas = (canvas: HTMLCanvasElement | null) => this.#binding.setCanvas(canvas);

  setOptions(options: PlaybackOptions): void {
    if (options.playing && !this.#options.playing && this.#hasEnded) this.#rewind();
    this.#options = options;
    this.#wantsToPlay = options.playing ?? this.#wantsToPlay;
    this.#sync();
    const timeline = this.#animation?.playhead.timeline;
    const hasMorePlays = timeline && timeline.position < timeline.end;
    if (this.#hasEnded && hasMorePlays) this.#setEnded(false);
  }

  /**
   * Sets the image to play and the bytes available so far. With the same id, playback keeps its
   * position unless the bytes turn out to belong to a different file.
   */
  load(id: string | undefined, input?: FileInput): void {
    const current = id === this.state.id ? this.#file : undefined;
    const file = input ? getFileBuffer(input, current) : current;
    if (id === this.state.id && file === this.#file) return;
    this.#file = file;
    this.#reset({ id });
  }

  /** Frees its resources in the engine, but keeps its position for `resume`. Calls no listener. */
  release(): void {
    this.#binding.setFile();
  }

  /** Calls `release` if the canvas was removed from the document, but not if it is only hidden. */
  releaseIfRemoved(): void {
    if (!this.#binding.isInDocument) this.release();
  }

  resume(): void {
    if (!this.state.failure) this.#binding.setFile(this.#file);
    this.#sync();
  }

  #reset(changes: Partial<PlayerState>): void {
    if (this.#animation) this.#pendingSeek = undefined;
    this.#animation = undefined;
    this.#binding.setFile(changes.failure ? undefined : this.#file);
    this.#sync({ size: undefined, info: undefined, failure: undefined, ...changes });
  }

  /** If the file is reopened, for example after a worker died, the playhead is kept. */
  #updateInfo(info: AnimationInfo, isComplete: boolean): void {
    if (this.#animation?.playhead.isComplete) return;
    const animation = (this.#animation ??= { info, playhead: new Playhead(), play: 0 });
    animation.info = info;
    animation.playhead.extend(info.delays, isComplete);
    this.#applyPendingSeek();
    this.#setEnded(false);
  }

  #applyPendingSeek(): void {
    const [playhead, frame] = [this.#animation?.playhead, this.#pendingSeek];
    if (frame === undefined || !playhead?.frameCount) return;
    if (frame >= playhead.frameCount && !playhead.isComplete) return;
    playhead.seek(frame);
    this.#pendingSeek = undefined;
  }

  #handleReport({ frame, play, ended, version, isComplete }: FrameReport): void {
    const animation = this.#animation;
    if (!animation) return;
    const { info } = animation;
    const { onFrame, onLoop, onEnd } = this.#options;
    // A command, even one from a handler below, can make this report outdated.
    const isCurrent = () => isComplete && this.#binding.isLatest(version);
    const size = this.state.size ?? { width: info.width, height: info.height };
    this.#sync(isComplete ? { size, info } : { size });
    if (frame !== animation.frame) {
      animation.frame = frame;
      onFrame?.(frame);
    }
    if (isCurrent() && play > animation.play) {
      animation.play = play;
      onLoop?.(play);
    }
    if (isCurrent() && ended && !this.#hasEnded) {
      animation.playhead.finish();
      this.#setEnded(true);
      onEnd?.();
    }
  }

  #rewind(): void {
    this.#hasEnded = false;
    this.#pendingSeek = undefined;
    if (!this.#animation) return;
    this.#animation.play = 0;
    this.#animation.playhead.rewind();
  }

  #requestPlaying(playing: boolean, wasPlaying: boolean): void {
    // When controlled, this may cancel an earlier request that the app has not rendered yet.
    const cancelsRequest = this.#options.playing !== undefined && playing !== this.#wantsToPlay;
    this.#wantsToPlay = playing;
    this.#sync();
    if (playing !== wasPlaying || cancelsRequest) this.#options.onPlayingChange?.(playing);
  }

  #setEnded(hasEnded: boolean): void {
    const wasPlaying = this.playing;
    this.#hasEnded = hasEnded;
    this.#sync();
    if (this.playing !== wasPlaying) this.#options.onPlayingChange?.(this.playing);
  }

  /** Updates the playhead, the engine and the listeners. */
  #sync(changes?: Partial<PlayerState>): void {
    const binding = this.#binding;
    const { playing, state: old } = this;
    const state = { ...old, playing, canvasKey: binding.canvasKey, ...changes };
    const { plays, speed, interval } = resolveOptions(this.#options);

    if (this.#animation) {
      const { info, playhead } = this.#animation;
      const { timeline, isComplete } = playhead;
      const isStill = isComplete && playhead.frameCount === 1;
      const isWaiting = !state.size || this.#pendingSeek !== undefined;
      const isRunning = playing && binding.isVisible && !isStill && !isWaiting;
      // Raising the loop count must not move a paused, finished animation off its last frame.
      if (this.#wantsToPlay || !this.#hasEnded) playhead.setPlays(plays ?? info.plays);
      playhead.setRate(isRunning ? speed : 0);
      const reportsFrames = !!this.#options.onFrame || this.#frameListeners.size > 0;
      binding.setPlayback({ timeline, interval, reportsFrames, isComplete });
    }

    const fields = Object.keys(state) as (keyof PlayerState)[];
    if (fields.some((field) => state[field] !== old[field])) {
      this.state = state;
      for (const listener of this.#stateListeners) listener();
    }
    for (const listener of this.#frameListeners) listener();
  }
}

const prefersReducedMotion = () =>
  globalThis.matchMedia?.('(prefers-reduced-motion: reduce)').matches;

const RULES = { loop: 'a boolean or 1 or more', speed: '0 or more', maxFps: 'above 0' };

function validate(name: keyof typeof RULES, value: number | undefined, isValid: boolean) {
  if (value == null || isValid) return value;
  if (process.env.NODE_ENV !== 'production') {
    warn(`A GIF's ${name} must be ${RULES[name]}, so ${String(value)} is ignored.`);
  }
}

/** Converts the options to numbers, and replaces invalid values with their defaults. */
function resolveOptions({ loop, speed, maxFps }: PlaybackOptions) {
  const plays = typeof loop === 'boolean' ? (loop ? Infinity : 1) : loop;
  return {
    plays: validate('loop', plays && Math.floor(plays), plays! >= 1),
    speed: validate('speed', speed, speed! >= 0 && speed! < Infinity) ?? 1,
    interval: 1000 / (validate('maxFps', maxFps, maxFps! > 0) ?? Infinity),
  };
}
