import { warn } from '../../warn.ts';
import type { AnimationInfo } from '../decode/animation.ts';
import type { Report } from '../worker/protocol.ts';
import { Stage } from './canvasBinding.ts';
import { fileOf, type ArrivingFile, type FileInput } from './fileBuffer.ts';
import { Playhead } from './playhead.ts';
import type { GifPlayerHandle, PlaybackOptions, PlayerState } from './types.ts';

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
  #file?: ArrivingFile;
  #animation?: Animation;
  /** The goal of a seek, until that frame has arrived. */
  #soughtFrame?: number;
  readonly #stateListeners = new Set<() => void>();
  readonly #frameListeners = new Set<() => void>();
  readonly #stage = new Stage(
    {
      onRead: (info, isWhole) => this.#read(info, isWhole),
      onFail: (tooLarge) => this.#reset({ failure: { tooLarge } }),
      onReport: (report) => this.#receive(report),
    },
    () => this.#sync(),
  );

  constructor(options: PlaybackOptions, id?: string) {
    this.#options = options;
    this.#isWanted = options.playing ?? options.defaultPlaying ?? !prefersReducedMotion();
    this.state = { playing: this.#isWanted, canvasKey: 0, id };
  }

  get playing(): boolean {
    return (this.#options.playing ?? this.#isWanted) && !this.#hasEnded;
  }

  get frame(): number {
    return this.#soughtFrame ?? this.#animation?.playhead.place.frame ?? 0;
  }

  get frameCount(): number {
    const playhead = this.#animation?.playhead;
    return playhead?.isWhole ? playhead.frameCount : 0;
  }

  get duration(): number {
    const playhead = this.#animation?.playhead;
    return playhead?.isWhole ? playhead.duration : 0;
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
    this.#soughtFrame = Math.floor(frame) || 0;
    this.#seekIfArrived();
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

  /**
   * Names the image to play, and gives what there is of its file. While the id stays the same it
   * keeps its place, unless the bytes prove to be those of another file.
   */
  load(id: string | undefined, input?: FileInput): void {
    const current = id === this.state.id ? this.#file : undefined;
    const file = input ? fileOf(input, current) : current;
    if (id === this.state.id && file === this.#file) return;
    this.#file = file;
    this.#reset({ id });
  }

  /** Frees its share of the engine, but keeps its place for `resume`. Tells no listener. */
  release(): void {
    this.#stage.setFile();
  }

  /** Like `release`, unless its canvas is only hidden. */
  releaseIfRemoved(): void {
    if (!this.#stage.isInDocument) this.release();
  }

  resume(): void {
    if (!this.state.failure) this.#stage.setFile(this.#file);
    this.#sync();
  }

  #reset(changes: Partial<PlayerState>): void {
    if (this.#animation) this.#soughtFrame = undefined;
    this.#animation = undefined;
    this.#stage.setFile(changes.failure ? undefined : this.#file);
    this.#sync({ size: undefined, info: undefined, failure: undefined, ...changes });
  }

  /** A file that is opened again, as after the death of a worker, finds the clock going. */
  #read(info: AnimationInfo, isWhole: boolean): void {
    if (this.#animation?.playhead.isWhole) return;
    const animation = (this.#animation ??= { info, playhead: new Playhead(), play: 0 });
    animation.info = info;
    animation.playhead.extend(info.delays, isWhole);
    this.#seekIfArrived();
    this.#setEnded(false);
  }

  #seekIfArrived(): void {
    const [playhead, frame] = [this.#animation?.playhead, this.#soughtFrame];
    if (frame === undefined || !playhead?.frameCount) return;
    if (frame >= playhead.frameCount && !playhead.isWhole) return;
    playhead.seek(frame);
    this.#soughtFrame = undefined;
  }

  #receive({ frame, play, ended, version, isWhole }: Report): void {
    const animation = this.#animation;
    if (!animation) return;
    const { info } = animation;
    const { onFrame, onLoop, onEnd } = this.#options;
    // A command may have overtaken the report, and a handler may give one now.
    const isCurrent = () => isWhole && this.#stage.isLatest(version);
    const size = this.state.size ?? { width: info.width, height: info.height };
    this.#sync(isWhole ? { size, info } : { size });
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
    this.#soughtFrame = undefined;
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
      const { timeline, isWhole } = playhead;
      const isStill = isWhole && playhead.frameCount === 1;
      const isWaiting = !state.size || this.#soughtFrame !== undefined;
      const isRunning = playing && stage.isSeen && !isStill && !isWaiting;
      // More plays would move a finished animation off its last frame: not while it is paused.
      if (this.#isWanted || !this.#hasEnded) playhead.setPlays(plays ?? info.plays);
      playhead.setRate(isRunning ? speed : 0);
      const reportsFrames = !!this.#options.onFrame || this.#frameListeners.size > 0;
      stage.cue({ timeline, interval, reportsFrames, isWhole });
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

function valid(name: keyof typeof RULES, value: number | undefined, isValid: boolean) {
  if (value == null || isValid) return value;
  if (process.env.NODE_ENV !== 'production') {
    warn(`A GIF's ${name} must be ${RULES[name]}, so ${String(value)} is ignored.`);
  }
}

/** The numbers behind the options, with the default in place of any that makes no sense. */
function readRates({ loop, speed, maxFps }: PlaybackOptions) {
  const plays = typeof loop === 'boolean' ? (loop ? Infinity : 1) : loop;
  return {
    plays: valid('loop', plays && Math.floor(plays), plays! >= 1),
    speed: valid('speed', speed, speed! >= 0 && speed! < Infinity) ?? 1,
    interval: 1000 / (valid('maxFps', maxFps, maxFps! > 0) ?? Infinity),
  };
}
