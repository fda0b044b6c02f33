import type { ImageError } from '../imageError.ts';
import { LOADING, undecodable, type Entry, type EntryState } from './entry.ts';
import { SVG } from './formats/svg.ts';
import type { Memory } from './memory.ts';
import type { Bytes, Picture } from './picture.ts';
import { RANK } from './priority.ts';
import type { ImageRequest } from './request.ts';
import type { ImageOrigin, ImageProgress } from './types.ts';

export interface CachedImageResult {
  status: 'idle' | 'loading' | 'success' | 'error';
  /** For the `src` of an `<img>`. Valid while the hook returns it. */
  url?: string;
  /** Absent where `origin` is `direct`. */
  blob?: Blob;
  /** The file, shared by all its users: do not change or transfer it. Absent like `blob`. */
  bytes?: Bytes;
  origin?: ImageOrigin;
  /** While it downloads. */
  progress?: ImageProgress;
  error?: ImageError;
  /** Asks the server again, even if the copy is fresh or the last try has only just failed. */
  reload(): void;
}

export interface WatchMode {
  /** Loads nothing until `setVisible(true)`, but shows what is in memory. */
  isLazy?: boolean;
  /** Reads `data:` and `blob:` URLs too, which are otherwise left to the browser. */
  needsBytes?: boolean;
}

export const IDLE: CachedImageResult = { status: 'idle', reload() {} };
const DIRECT: EntryState = { origin: 'direct' };
const FRAME_MS = 16;
const GATHER_MS_EACH = 6;
const LONGEST_GATHER_MS = 100;

/** Each render walks all of a list, so downloads render together: the more end, the more at once. */
const gathered = /* @__PURE__ */ new Set<() => void>();
let isGathering = false;

function notifySoon(listener: () => void) {
  gathered.add(listener);
  if (!isGathering) notifyGathered();
}

function notifyGathered() {
  isGathering = gathered.size > 0;
  const wait = Math.min(FRAME_MS + gathered.size * GATHER_MS_EACH, LONGEST_GATHER_MS);
  if (isGathering) setTimeout(notifyGathered, wait);
  const listeners = [...gathered];
  gathered.clear();
  for (const listener of listeners) listener();
}

/** One component's view of one image, as an external store. Creating it has no effect. */
export class Watcher {
  readonly request: ImageRequest;
  readonly #memory: Memory;
  /** The state of a source that needs no entry, as the browser reads it best. */
  #ownState?: EntryState;
  #isWaiting?: boolean;
  #entry?: Entry;
  #listener?: () => void;
  #leave?: () => void;
  /** What was in memory before this watcher came. */
  #known?: Picture;
  #state?: EntryState;
  #result = IDLE;
  #serverResult?: CachedImageResult;

  constructor(memory: Memory, request: ImageRequest, { isLazy, needsBytes }: WatchMode) {
    const { src, id, key, isLocal } = request;
    this.#memory = memory;
    this.request = request;
    this.#isWaiting = isLazy;
    if (isLocal && !needsBytes && id === key) {
      const isPlain = /^data:image\/(png|jpeg|gif|webp|avif|svg)/.test(src);
      const mayNeedDecoder = !!memory.settings.transcode;
      if (isPlain || (src.startsWith('blob:') && !mayNeedDecoder)) this.#ownState = DIRECT;
    }
  }

  subscribe = (listener: () => void): (() => void) => {
    this.#listener = listener;
    if (!this.#isWaiting || this.#memory.peek(this.request.id)?.state.picture) this.#join();
    return () => {
      this.#leave?.();
      this.#listener = this.#leave = this.#entry = undefined;
    };
  };

  getSnapshot = (): CachedImageResult => {
    const state = this.#ownState ?? this.#entry?.state ?? this.#peek();
    if (state !== this.#state) this.#result = this.#toResult((this.#state = state));
    return this.#result;
  };

  /** What a server renders, which knows nothing of this browser's memory. */
  getServerSnapshot = (): CachedImageResult =>
    (this.#serverResult ??= this.#toResult(this.#ownState ?? LOADING));

  setVisible(isVisible: boolean): void {
    if (isVisible && this.#isWaiting) {
      this.#isWaiting = false;
      if (this.#listener && !this.#entry) this.#join();
      this.#listener?.();
    }
    const { priority = 'auto' } = this.request.options;
    // A copy out of sight does not hold back one in sight.
    if (priority === 'auto' && (isVisible || this.#entry?.users.size === 1)) {
      this.#entry?.setRank(isVisible ? RANK.visible : RANK.auto);
    }
  }

  /** The `<img>` could not show the URL. */
  reject(url: string | null): void {
    if (url !== this.getSnapshot().url) return;
    if (this.#ownState) this.#ownState = { error: undecodable(this.request.src) };
    else this.#entry?.reject();
    this.#listener?.();
  }

  #reload = () => {
    this.#ownState &&= DIRECT;
    if (this.#entry) this.#memory.restore(this.#entry);
    this.#entry?.start(true);
    this.#listener?.();
  };

  #join() {
    if (this.#ownState) return;
    const listener = this.#listener!;
    const entry = (this.#entry = this.#memory.entryFor(this.request));
    this.#leave = entry.join(this.request, () => {
      const { origin, progress } = entry.state;
      if (origin === 'network' || progress) notifySoon(listener);
      else listener();
    });
  }

  #peek() {
    const entry = this.#memory.peek(this.request.id);
    if (!entry || (entry.state.error && !entry.hasJustFailed(this.request))) return LOADING;
    // A resubscription must not turn this watcher's own download into a memory hit.
    if (entry.state !== this.#state) this.#known = entry.state.picture;
    return entry.state;
  }

  #toResult({ picture, origin, error, progress }: EntryState): CachedImageResult {
    const { src } = this.request;
    const reload = this.#reload;
    if (!origin) return { status: error ? 'error' : 'loading', error, progress, reload };
    if (!picture) return { status: 'success', url: src, origin, reload };
    // A fragment picks a view of an SVG.
    const fragment = (picture.type === SVG && !this.request.isLocal && /#.*/.exec(src)?.[0]) || '';
    return {
      status: 'success',
      get url() {
        return picture.url + fragment;
      },
      get blob() {
        return picture.blob;
      },
      bytes: picture.bytes,
      origin: picture === this.#known ? 'memory' : origin,
      reload,
    };
  }
}
