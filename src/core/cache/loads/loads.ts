import type { ImageError } from '../../imageError.ts';
import { IdMap } from '../idMap.ts';
import { Memory } from '../memory.ts';
import { onReconnect } from '../network/retry.ts';
import { INVALIDATED, type Picture } from '../picture.ts';
import { isThumbnail, keyOfId, type ImageRequest } from '../request.ts';
import { isServer } from '../settings.ts';
import { ImageStore } from '../storage/store.ts';
import { Tabs, type Change } from '../tabs.ts';
import type { Settings } from '../types.ts';
import { History } from './history.ts';
import type { Load, LoadContext } from './load.ts';
import { OriginalLoad } from './originalLoad.ts';
import { ByteQueue, Queue } from './queue.ts';
import { stateInMemory, type LoadState, type PictureResult } from './state.ts';
import { ThumbnailLoad } from './thumbnailLoad.ts';

/** The property that holds a cache's `Loads`. Unlike a WeakMap key, it survives `{ ...cache }`. */
export const LOADS = /* @__PURE__ */ Symbol.for('pixbind.loads');

/** Enough originals to keep the thumbnail workers busy while the next ones download. */
const THUMBNAIL_BACKLOG = 8;

/** A change by the app or another tab, or a `put` in this one. */
export type CacheEvent = Change | [action: 'put', keys: string[]];

/** The core of one cache. It owns the loads, the memory cache, the disk store and the queues. */
export class Loads implements LoadContext {
  readonly settings: Settings;
  readonly memory: Memory;
  readonly history = new History();
  readonly downloads: Queue;
  readonly thumbnailQueue: ByteQueue;
  readonly hits = { memory: 0, disk: 0, network: 0 };
  /** Called after a change has been applied to memory. */
  readonly listeners = new Set<(event: CacheEvent) => void>();
  disk: ImageStore;
  tabs!: Tabs;
  readonly #shared = new IdMap<Load>();
  readonly #detached = new Set<Load>();
  /** While `closing`, the last writes are still pending. */
  #phase: 'open' | 'closing' | 'closed' = 'open';
  #stopListening?: () => void;

  constructor(settings: Settings) {
    this.settings = settings;
    this.memory = new Memory(settings.maxMemoryBytes);
    this.downloads = new Queue(settings.concurrency);
    this.thumbnailQueue = new ByteQueue(settings, settings.concurrency + THUMBNAIL_BACKLOG);
    this.disk = this.#openDisk();
    this.#listen();
  }

  get isOpen(): boolean {
    return this.#phase === 'open';
  }

  /** Returns the state that a new subscriber would get, without side effects. */
  peek(request: ImageRequest): LoadState {
    const state = this.#shared.get(request.id)?.state;
    return state?.status === 'loading' ? state : stateInMemory(this, request);
  }

  isInMemory(request: ImageRequest): boolean {
    return !!this.memory.get(request.id);
  }

  /** Which images can show without the network. A slow disk counts as not having them. */
  async areStored(requests: ImageRequest[]): Promise<boolean[]> {
    this.open();
    const onDisk = await this.disk.whichAreStored(requests, { isUrgent: true });
    return requests.map((request, at) => onDisk[at] || this.isInMemory(request));
  }

  /** Subscribe at once, because a load closes only when its last subscriber leaves. */
  loadFor(request: ImageRequest): Load {
    this.open();
    let load = this.#shared.get(request.id);
    if (!load) {
      load = this.#create(request);
      this.#shared.set(request.id, load);
    }
    return load;
  }

  detachedLoadFor(request: ImageRequest): Load {
    const load = this.#create(request);
    load.isDetached = true;
    this.#detached.add(load);
    return load;
  }

  onLoadClosed(load: Load): void {
    if (load.isDetached) this.#detached.delete(load);
    else this.#shared.delete(load.request.id);
  }

  onNewVersion(key: string, original: PictureResult): void {
    void this.disk.supersede(key, original.picture.checksum);
    this.#updateThumbnails(key, original);
  }

  onOriginalGone(key: string, error: ImageError): void {
    void this.disk.removeThumbnails(key);
    for (const id of this.memory.idsOf(key)) this.memory.delete(id);
    for (const load of this.#thumbnailLoadsOf(key)) load.dropWithOriginal(error);
  }

  /** Gives a picture from `put` to the loads of all `keys`, and caches it under the first key. */
  put(keys: string[], picture: Picture): void {
    for (const key of keys) {
      const isOwnKey = key === keys[0];
      const result: PictureResult = {
        origin: 'memory',
        picture: isOwnKey ? picture : picture.copy(picture),
      };
      for (const id of this.history.idsOf(key)) this.history.forgetMiss(id);
      this.#updateThumbnails(key, result);
      const load = this.#shared.get(key);
      if (load instanceof OriginalLoad) load.take(result);
      else if (isOwnKey) this.memory.add(key, picture);
      else this.memory.delete(key);
    }
    if (picture.expires === INVALIDATED) this.#invalidate(keys);
    else for (const load of this.#detachedOf(keys)) load.restart();
    this.#emit(['put', keys]);
  }

  /** Applies a change by the app or another tab to this tab's memory and loads. */
  apply(change: Change): void {
    const [action, keys] = change;
    if (action === 'invalidate') {
      this.#invalidate(keys);
    } else if (action === 'remove') {
      this.#remove(keys.flatMap((key) => this.#idsOf(key)));
    } else {
      const kept = new Set(keys);
      const ids = [...this.#shared.ids(), ...this.memory.ids(), ...this.history.ids()];
      this.#remove(ids.filter((id) => !kept.has(keyOfId(id))));
    }
    this.#emit(change);
  }

  /** Undoes `close`. StrictMode runs an effect's cleanup and then keeps using the cache. */
  open(): void {
    if (this.#phase === 'open') return;
    if (this.#phase === 'closed') this.disk = this.#openDisk();
    this.#phase = 'open';
    this.#listen();
  }

  /** Frees listeners and memory at once, and closes the database after `lastWrites`. */
  async close(lastWrites: Promise<unknown>): Promise<void> {
    if (this.#phase === 'open') {
      this.#phase = 'closing';
      this.#stopListening?.();
      this.tabs.close();
      this.#remove([...this.#shared.ids(), ...this.memory.ids(), ...this.history.ids()]);
    }
    await lastWrites;
    // Waits for queued writes, which must end before a new connection opens.
    await this.disk.has([]);
    if (this.isOpen) return;
    this.#phase = 'closed';
    await this.disk.close();
  }

  get #name() {
    return `pixbind:${this.settings.name}`;
  }

  #openDisk() {
    return new ImageStore(this.#name, this.settings.maxBytes, () => this.#retryFailed());
  }

  #listen() {
    this.tabs = new Tabs(this.#name, (change) => this.apply(change));
    if (!isServer()) this.#stopListening = onReconnect(this.settings, () => this.#retryFailed());
  }

  #emit(event: CacheEvent) {
    for (const listener of this.listeners) listener(event);
  }

  #create(request: ImageRequest) {
    return isThumbnail(request)
      ? new ThumbnailLoad(this, request)
      : new OriginalLoad(this, request);
  }

  #idsOf(key: string) {
    return [...this.#shared.idsOf(key), ...this.memory.idsOf(key), ...this.history.idsOf(key)];
  }

  #sharedOf(key: string) {
    return this.#shared.idsOf(key).map((id) => this.#shared.get(id)!);
  }

  #thumbnailLoadsOf(key: string) {
    return this.#sharedOf(key).filter((load) => load instanceof ThumbnailLoad);
  }

  #detachedOf(keys: string[]) {
    return [...this.#detached].filter(({ request }) => keys.includes(request.key));
  }

  #updateThumbnails(key: string, original: PictureResult) {
    for (const id of this.memory.idsOf(key)) {
      const thumbnail = this.memory.get(id)!;
      if (id === key || thumbnail.checksum === original.picture.checksum) continue;
      // A thumbnail that is in use stays until its replacement is ready.
      if (this.#shared.get(id)) thumbnail.expires = INVALIDATED;
      else this.memory.delete(id);
    }
    for (const load of this.#thumbnailLoadsOf(key)) load.followOriginal(original);
  }

  #invalidate(keys: string[]) {
    const loads = [...keys.flatMap((key) => this.#sharedOf(key)), ...this.#detachedOf(keys)];
    const ids = keys.flatMap((key) => this.#idsOf(key));
    const pictures = [
      ...ids.map((id) => this.memory.get(id)),
      ...loads.map((load) => load.picture),
    ];
    // Invalidate all before restarting any, or a thumbnail could be remade from the old original.
    for (const picture of pictures) if (picture) picture.expires = INVALIDATED;
    for (const key of keys) this.history.requireRevalidation(key);
    for (const id of ids) this.history.forgetMiss(id);
    for (const load of loads) load.restart();
  }

  #remove(ids: string[]) {
    for (const id of ids) {
      const load = this.#shared.get(id);
      this.#shared.delete(id);
      this.memory.delete(id);
      this.history.forgetMiss(id);
      if (!load) continue;
      this.#detached.add(load);
      load.detach();
    }
  }

  #retryFailed() {
    this.history.forgetFailures();
    const shared = this.#shared.ids().map((id) => this.#shared.get(id)!);
    for (const load of [...shared, ...this.#detached]) load.retryIfFailed();
  }
}
