import { Entry } from './entry.ts';
import { onReconnect } from './network/connection.ts';
import type { Picture } from './picture.ts';
import { Pipeline } from './pipeline.ts';
import type { ImageRequest } from './request.ts';
import { defaultSettings, isServer } from './settings.ts';
import { Disk } from './storage/disk.ts';
import { openChannel, type Change } from './tabs.ts';
import type { Settings } from './types.ts';

/** Bounds the entries that weigh little or nothing, such as failures. */
const MAX_IDLE_ENTRIES = 10_000;
/** Time for a replaced picture's users to render its successor, before its URL is revoked. */
const RELEASE_DELAY_MS = 1000;

/** Where a cache keeps its `Memory`. A key survives `{ ...cache }`, as test doubles do it. */
export const MEMORY = /* @__PURE__ */ Symbol.for('pixbind.memory');

/** The entries of one cache. Those without users go, least recently used first, to bound it. */
export class Memory {
  readonly settings: Settings;
  readonly disk: Disk;
  readonly pipeline: Pipeline;
  readonly hits = { memory: 0, disk: 0, network: 0 };
  readonly tellOtherTabs: (change: Change) => void;
  bytes = 0;
  /** How often it was cleared, by which work that began earlier knows to store nothing. */
  clears = 0;
  readonly #entries = new Map<string, Entry>();
  /** In order of last use. */
  readonly #idle = new Set<Entry>();
  /** Removed while in use. They serve the users they have, take no others and store nothing. */
  readonly #detached = new Set<Entry>();

  constructor(settings: Settings) {
    const retryFailed = () => this.#all().forEach((entry) => entry.retryIfFailed());
    const name = `pixbind:${settings.name}`;
    this.settings = settings;
    this.disk = new Disk(name, settings.maxBytes, retryFailed);
    this.pipeline = new Pipeline(settings, this.disk);
    this.tellOtherTabs = openChannel(name, (change) => this.apply(change));
    if (!isServer()) onReconnect(retryFailed);
  }

  peek(id: string): Entry | undefined {
    return this.#entries.get(id);
  }

  entryFor(request: ImageRequest): Entry {
    let entry = this.#entries.get(request.id);
    if (!entry) this.#entries.set(request.id, (entry = new Entry(this, request)));
    return entry;
  }

  holds(entry: Entry): boolean {
    return this.#entries.get(entry.request.id) === entry;
  }

  /** Lets a detached entry store again, for a job that begins after its removal. */
  restore(entry: Entry): void {
    const { id } = entry.request;
    if (!this.#entries.has(id) && this.#detached.delete(entry)) this.#entries.set(id, entry);
  }

  apply([action, keys]: Change): void {
    const named = new Set(keys);
    const isNamed = action !== 'retainOnly';
    if (!isNamed && keys.length === 0) this.clears++;
    const entries = this.#all().filter(({ request }) => named.has(request.key) === isNamed);
    if (action !== 'invalidate') return entries.forEach((entry) => this.#detach(entry));

    // All are marked before any starts, or a thumbnail could be made again from the old original.
    for (const entry of entries) entry.expire();
    for (const entry of entries) {
      this.restore(entry);
      if (entry.users.size > 0) entry.start();
      else this.noteIdle(entry);
    }
  }

  noteUse(entry: Entry): void {
    this.#idle.delete(entry);
    if (!entry.state.picture) return;
    this.hits.memory++;
    if (entry.stored) this.disk.touch(entry.request.id);
  }

  noteIdle(entry: Entry): void {
    if (!this.holds(entry)) return this.#drop(entry);
    this.#idle.add(entry);
    this.#trim();
  }

  noteSwap(old: Picture | undefined, next: Picture | undefined): void {
    this.bytes += (next?.bytes.length ?? 0) - (old?.bytes.length ?? 0);
    if (old) setTimeout(() => old.release(), RELEASE_DELAY_MS);
    this.#trim();
  }

  #all() {
    return [...this.#entries.values(), ...this.#detached];
  }

  #trim() {
    const { maxMemoryBytes } = this.settings;
    for (const entry of this.#idle) {
      if (this.bytes <= maxMemoryBytes && this.#idle.size <= MAX_IDLE_ENTRIES) break;
      this.#detach(entry);
    }
  }

  #detach(entry: Entry) {
    if (this.holds(entry)) this.#entries.delete(entry.request.id);
    this.#idle.delete(entry);
    this.#detached.add(entry);
    if (entry.users.size === 0) this.#drop(entry);
  }

  #drop(entry: Entry) {
    if (!this.#detached.delete(entry)) return;
    const { picture } = entry.state;
    entry.stop();
    this.bytes -= picture?.bytes.length ?? 0;
    picture?.release();
  }
}

let shared: Memory | undefined;

/** That of the default cache. On a server, no two callers share one. */
export function getDefaultMemory(): Memory {
  return isServer() ? new Memory(defaultSettings()) : (shared ??= new Memory(defaultSettings()));
}
