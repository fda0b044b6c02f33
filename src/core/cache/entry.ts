import { ImageError } from '../imageError.ts';
import type { Memory } from './memory.ts';
import { INVALIDATED, type Picture } from './picture.ts';
import type { Found, Job } from './pipeline.ts';
import { RANK } from './priority.ts';
import { credentialsOf, failure, type ImageRequest } from './request.ts';
import { loadThumbnail } from './thumbnails/loadThumbnail.ts';
import type { ImageOrigin, ImageProgress } from './types.ts';

/** How long a failure is remembered, so that scrolling does not hammer a 404. */
const QUIET_MS = 10_000;

/** Loading while it has neither an origin nor an error. Replaced on every change. */
export interface EntryState {
  picture?: Picture;
  origin?: ImageOrigin;
  error?: ImageError;
  progress?: ImageProgress;
}

export const LOADING: EntryState = {};

/** One image at one size: its state, its users, and the one job that loads it for them all. */
export class Entry {
  state = LOADING;
  /** That of the newest user, whose signature or token is the likeliest to be valid. */
  request: ImageRequest;
  rank = RANK.low;
  /** Whether the picture has reached the disk. */
  stored?: Promise<boolean>;
  /** The entry that this thumbnail is waiting for. */
  original?: Entry;
  readonly users = new Set<() => void>();
  readonly #memory: Memory;
  #job?: AbortController;
  #endedAt = 0;
  /** What the last job failed with, if it did. */
  #failedWith?: string;
  #isSuspect = false;

  constructor(memory: Memory, request: ImageRequest) {
    this.#memory = memory;
    this.request = request;
  }

  get isBusy(): boolean {
    return !!this.#job;
  }

  /** Whether `request` would only fail as the last one did. */
  hasJustFailed(request: ImageRequest): boolean {
    return (
      this.#failedWith !== undefined && this.#isQuiet && this.#failedWith === credentialsOf(request)
    );
  }

  get #isQuiet() {
    return Date.now() - this.#endedAt < QUIET_MS;
  }

  /** Adds a user, and loads or revalidates if need be. Returns the function that leaves. */
  join(request: ImageRequest, onChange: () => void): () => void {
    const { picture, origin } = this.state;
    const rank = RANK[request.options.priority ?? 'auto'];
    const isShared = this.users.size > 0;
    this.request = request;
    this.users.add(onChange);
    this.#memory.noteUse(this);
    if (rank < this.rank || !this.#job) this.setRank(rank);

    // One more copy of an image on screen is no reason to ask the server again.
    const isDue = picture
      ? !picture.isFresh &&
        !(isShared && this.#isQuiet && origin && picture.expires !== INVALIDATED)
      : !origin;
    if (isDue && !this.#job && !this.hasJustFailed(request)) this.start();

    return () => {
      this.users.delete(onChange);
      // StrictMode, or a move in the tree, brings the user straight back.
      if (this.users.size === 0) queueMicrotask(() => this.#rest());
    };
  }

  setRank(rank: number): void {
    this.rank = rank;
    this.original?.setRank(rank);
  }

  /** Begins a job in place of any that is running. */
  start(isForced = false): void {
    this.#job?.abort();
    const controller = (this.#job = new AbortController());
    if (this.state.error) this.#set(LOADING);
    void this.#run(controller.signal, isForced);
  }

  retryIfFailed(): void {
    if (this.#failedWith === undefined || this.#job) return;
    this.#failedWith = undefined;
    if (this.users.size > 0) this.start();
  }

  /** Marks the picture as out of date and stops any job, which would bring the same again. */
  expire(): void {
    this.stop();
    this.#isSuspect = true;
    this.#failedWith = undefined;
    if (this.state.picture) this.state.picture.expires = INVALIDATED;
  }

  stop(): void {
    this.#job?.abort();
    this.#job = undefined;
  }

  /** Takes a picture from the app. */
  put(picture: Picture): void {
    this.stop();
    this.#accept({ picture, origin: 'memory' }, Date.now());
    this.#end();
  }

  /** The browser could not show the picture. A damaged record is a miss; anything else, an error. */
  reject(): void {
    const { picture, origin } = this.state;
    const { src } = this.request;
    this.stop();
    this.#forget();
    if (origin === 'disk') {
      this.#set(LOADING);
      this.start(true);
    } else {
      this.#set({ error: picture ? undecodable(src) : failure('download', src, 'did not load') });
      this.#end(this.request);
    }
  }

  #rest() {
    if (this.users.size > 0) return;
    // A revalidation goes on, for the sake of the next user.
    if (!this.state.picture) this.stop();
    if (!this.#job) this.#memory.noteIdle(this);
  }

  async #run(signal: AbortSignal, isForced: boolean) {
    const startedAt = Date.now();
    const { pipeline } = this.#memory;
    const { id, key, isLocal } = this.request;
    let { request } = this;
    try {
      if (!this.state.picture && !isLocal) {
        const picture = await pipeline.read(this);
        if (signal.aborted) return;
        if (picture) this.#accept({ picture, origin: 'disk' }, startedAt);
      }
      // A thumbnail of a stale original is shown first, and needs a second round.
      for (let isDue = isForced || !this.state.picture?.isFresh; isDue;) {
        const held = this.state.picture;
        const job: Job = {
          task: this,
          signal,
          held,
          isForced,
          revalidate: isForced || this.#isSuspect || !!held,
          onProgress: (progress) => signal.aborted || held || this.#set({ progress }),
        };
        request = this.request;
        const found = await (id === key
          ? pipeline.fetch(job)
          : loadThumbnail(this.#memory, this, job));
        if (!signal.aborted) this.#accept(found, startedAt, id !== key);
        void Promise.resolve(this.stored).then(found.unlock ?? null);
        if (signal.aborted) return;
        isDue =
          id !== key && !held && found.origin !== 'network' && found.picture?.isFresh === false;
      }
      this.#end();
    } catch (cause) {
      if (signal.aborted) return;
      // A newer signature or token arrived while the old one was being refused.
      if (credentialsOf(request) !== credentialsOf(this.request)) return this.start(isForced);
      const error = toImageError(request.src, cause);
      const isGone = error.status === 404 || error.status === 410;
      if (isGone && this.state.picture) this.#forget();
      if (isGone || !this.state.picture) this.#set({ error });
      this.#end(request);
    }
  }

  #accept({ picture, origin }: Found, startedAt: number, isDerived = false) {
    const { disk, hits } = this.#memory;
    const { id, isLocal } = this.request;
    const held = this.state.picture;
    const isRenewal = !!held && held.checksum === picture?.checksum;
    if (isRenewal) {
      held.expires = picture.expires;
      held.unstorable = picture.unstorable;
    } else {
      if (origin !== 'direct' && !isDerived) hits[origin]++;
      this.#set({ picture, origin });
    }

    if (!picture || isLocal || !this.#memory.holds(this)) this.stored = undefined;
    else if (picture.unstorable) {
      if (held) this.#forget();
    } else if (origin === 'disk' && !isDerived) {
      disk.touch(id);
      this.stored = Promise.resolve(true);
    } else {
      const isUrgent = origin === 'memory';
      this.stored = disk.write(id, {
        picture: this.state.picture!,
        startedAt,
        isRenewal,
        isUrgent,
      });
    }
  }

  #forget() {
    this.stored = undefined;
    if (this.#memory.holds(this)) void this.#memory.disk.revoke([this.request.id]);
  }

  #end(failed?: ImageRequest) {
    this.#job = undefined;
    this.#endedAt = Date.now();
    this.#failedWith = failed && credentialsOf(failed);
    this.#isSuspect &&= !!failed;
    this.#notify();
    this.#rest();
  }

  #set(state: EntryState) {
    const old = this.state.picture;
    this.state = state;
    if (old !== state.picture) this.#memory.noteSwap(old, state.picture);
    this.#notify();
  }

  #notify() {
    for (const onChange of this.users) onChange();
  }
}

export function undecodable(src: string): ImageError {
  return failure('decode', src, 'could not be decoded');
}

function toImageError(src: string, cause: unknown) {
  return cause instanceof ImageError
    ? cause
    : failure('download', src, `could not be read: ${cause}`, { cause });
}
