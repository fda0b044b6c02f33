import type { AnimationInfo } from './parse.ts';
import { prefersReducedMotion, readRates } from './playbackOptions.ts';
import type { GifPlayerHandle, PlaybackOptions, PlayerState } from './playerTypes.ts';
import { Playhead } from './playhead.ts';
import type { Bytes, Report } from './protocol.ts';
import { Stage } from './stage.ts';

/** What a player knows of the file that it has open. */
interface Animation {
  info: AnimationInfo;
  playhead: Playhead;
  /** The last frame and play that the app was told of. */
  frame?: number;
  play: number;
}

/** The page's side of one animation: takes commands, keeps the clock and tells the app. */
export class Player implements GifPlayerHandle {
  state: PlayerState;
  #options: PlaybackOptions;
  /** Whether it is meant to play. The end leaves this alone, so that the next file plays too. */
  #isWanted: boolean;
  #hasEnded = false;
  #animation?: Animation;
  #startFrame = 0;
  readonly #stateListeners = new Set<() => void>();
  readonly #frameListeners = new Set<() => void>();
  readonly #stage = new Stage(
    {
      onOpen: (info) => this.#open(info),
      onFail: (tooLarge) => this.setFile(this.state.bytes, { tooLarge }),
      onReport: (report) => this.#receive(report),
    },
    () => this.#sync(),
  );

  constructor(options: PlaybackOptions) {
    this.#options = options;
    this.#isWanted = options.playing ?? options.defaultPlaying ?? !prefersReducedMotion();
    this.state = { playing: this.#isWanted, canvasKey: 0 };
  }

  get playing(): boolean {
    return (this.#options.playing ?? this.#isWanted) && !this.#hasEnded;
  }

  get frame(): number {
    return this.#animation?.playhead.place.frame ?? this.#startFrame;
  }

  get frameCount(): number {
    return this.#animation?.info.delays.length ?? 0;
  }

  get duration(): number {
    return this.#animation?.playhead.duration ?? 0;
  }

  readonly play = () => {
    const was = this.playing;
    if (this.#hasEnded) this.#rewind();
    this.#request(true, was);
  };

  readonly pause = () => this.#request(false, this.playing);

  readonly stop = () => {
    const was = this.playing;
    this.#rewind();
    this.#request(false, was);
  };

  readonly seek = (frame: number) => {
    if (this.#animation) this.#animation.playhead.seek(frame);
    else this.#startFrame = frame;
    // Like a video, it does not start by itself when it is scrubbed after the end.
    if (this.#hasEnded) this.#isWanted = false;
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

  readonly setCanvas = (canvas: HTMLCanvasElement | null) => this.#stage.setCanvas(canvas);

  setOptions(options: PlaybackOptions): void {
    if (options.playing && !this.#options.playing && this.#hasEnded) this.#rewind();
    this.#options = options;
    this.#isWanted = options.playing ?? this.#isWanted;
    this.#sync();
    const timeline = this.#animation?.playhead.timeline;
    const hasMorePlays = timeline && timeline.position < timeline.end;
    if (this.#hasEnded && hasMorePlays) this.#setEnded(false);
  }

  setFile(bytes?: Bytes, failure?: PlayerState['failure']): void {
    this.#animation = undefined;
    this.#stage.setFile(failure ? undefined : bytes);
    this.#sync({ bytes, failure, info: undefined });
  }

  #open(info: AnimationInfo): void {
    // After the death of a worker the same file opens again, and the clock goes on.
    if (this.#animation) return;
    const playhead = new Playhead(info.delays);
    playhead.seek(this.#startFrame);
    this.#startFrame = 0;
    this.#animation = { info, playhead, play: 0 };
    this.#setEnded(false);
  }

  #receive({ frame, play, ended, version }: Report): void {
    const animation = this.#animation;
    if (!animation) return;
    const { onFrame, onLoop, onEnd } = this.#options;
    // A command may have overtaken the report, and a handler may give one now.
    const isCurrent = () => this.#stage.isLatest(version);
    this.#sync({ info: animation.info });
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
    this.#startFrame = 0;
    if (!this.#animation) return;
    this.#animation.play = 0;
    this.#animation.playhead.rewind();
  }

  #request(playing: boolean, was: boolean): void {
    // Under the app's control, a request may take back one that it has not yet rendered.
    const takesBack = this.#options.playing !== undefined && playing !== this.#isWanted;
    this.#isWanted = playing;
    this.#sync();
    if (playing !== was || takesBack) this.#options.onPlayingChange?.(playing);
  }

  #setEnded(hasEnded: boolean): void {
    const was = this.playing;
    this.#hasEnded = hasEnded;
    this.#sync();
    if (this.playing !== was) this.#options.onPlayingChange?.(this.playing);
  }

  /** Brings the clock, the engine and the listeners up to date. */
  #sync(changes?: Partial<PlayerState>): void {
    const stage = this.#stage;
    const { playing, state: old } = this;
    const state = { ...old, playing, canvasKey: stage.canvasKey, ...changes };
    const { plays, speed, interval } = readRates(this.#options);

    if (this.#animation) {
      const { info, playhead } = this.#animation;
      const isRunning = playing && stage.isSeen && state.info && info.delays.length > 1;
      // More plays would move a finished animation off its last frame: not while it is paused.
      if (this.#isWanted || !this.#hasEnded) playhead.setPlays(plays ?? info.plays);
      playhead.setRate(isRunning ? speed : 0);
      const reportsFrames = !!this.#options.onFrame || this.#frameListeners.size > 0;
      stage.cue({ timeline: playhead.timeline, interval, reportsFrames });
    }

    const fields = Object.keys(state) as (keyof PlayerState)[];
    if (fields.some((field) => state[field] !== old[field])) {
      this.state = state;
      for (const listener of this.#stateListeners) listener();
    }
    for (const listener of this.#frameListeners) listener();
  }
}
