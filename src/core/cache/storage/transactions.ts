import { INVALIDATED, type Picture } from '../picture.ts';
import {
  IMAGES,
  isQuotaError,
  STATE,
  USAGE,
  USED_AT,
  promisifyRequest,
  type Database,
} from './database.ts';
import { allSizesRange, fragmentRange, isUrl } from './keys.ts';
import {
  isOfFirstRelease,
  sizeOf,
  tierOf,
  toRecord,
  totalSizeOf,
  toUsedAt,
  type ImageRecord,
  type StateRecord,
  type Tier,
  type UsageRecord,
} from './records.ts';

export type Work<T> = (index: UsageIndex) => T | Promise<T>;

/** Runs each change in one transaction, which keeps the byte total correct across tabs. */
export class Transactions {
  readonly #database: Database;
  /** The last value read, used to restore a state record that had to be deleted. */
  #clearedAt = 0;

  constructor(database: Database) {
    this.#database = database;
  }

  change<T>(work: Work<T>): Promise<T> {
    return this.#transact(work, (states, state) => states.put(state, STATE));
  }

  /**
   * Runs work that only deletes. A full disk rejects any transaction with a `put`, so in that case
   * the state record is deleted instead of updated, and the next change recounts the total.
   */
  async deleteOnly<T>(work: Work<T>): Promise<T> {
    try {
      return await this.change(work);
    } catch (error) {
      if (!isQuotaError(error)) throw error;
      return this.#transact(work, (states) => states.delete(STATE));
    }
  }

  #transact<T>(work: Work<T>, save: (states: IDBObjectStore, state: StateRecord) => void) {
    const names = [IMAGES, USAGE, STATE];
    return this.#database.transact(names, 'readwrite', async (images, usage, states) => {
      const saved = await promisifyRequest<StateRecord | undefined>(states!.get(STATE));
      const state = { bytes: NaN, clearedAt: this.#clearedAt, ...saved };
      const index = new UsageIndex(images!, usage!, state);
      if (!(state.bytes >= 0)) await index.recount();

      const result = await work(index);
      this.#clearedAt = state.clearedAt;
      const hasChanged = state.bytes !== saved?.bytes || state.clearedAt !== saved.clearedAt;
      if (hasChanged) save(states!, state);
      return result;
    });
  }
}

/** A stored image, without its bytes. */
export interface Item {
  key: string;
  usage: UsageRecord;
}

/** Changes images and usage records within one transaction, and keeps the byte total in step. */
export class UsageIndex {
  readonly state: StateRecord;
  readonly #images: IDBObjectStore;
  readonly #usage: IDBObjectStore;
  /** The current usage record of each disk key that has been read or changed. */
  readonly #known = new Map<string, UsageRecord | undefined>();

  constructor(images: IDBObjectStore, usage: IDBObjectStore, state: StateRecord) {
    this.#images = images;
    this.#usage = usage;
    this.state = state;
  }

  /** Reads the usage records of the keys. A key must have been read before it is changed. */
  async lookUp(keys: string[]): Promise<void> {
    const requests = keys.map((key) => this.#usage.get(key));
    // IndexedDB completes requests in order.
    if (requests.length > 0) await promisifyRequest(requests.at(-1)!);
    requests.forEach(({ result }, at) => this.#known.set(keys[at]!, result));
  }

  usageOf(key: string): UsageRecord | undefined {
    return this.#known.get(key);
  }

  /** Reads all usage records, or those in a range of keys. */
  async list(range?: IDBKeyRange): Promise<Item[]> {
    const keys = this.#usage.getAllKeys(range);
    const usages = await promisifyRequest<UsageRecord[]>(this.#usage.getAll(range));
    return usages.map((usage, at) => this.#remember(keys.result[at] as string, usage));
  }

  /** The images with their thumbnails, and the first release's copies for each fragment. */
  async listAllSizes(keys: string[]): Promise<Item[]> {
    const lists = await Promise.all([
      ...keys.map((key) => this.list(allSizesRange(key))),
      ...keys.filter(isUrl).map(async (url) => {
        const copies = await this.list(fragmentRange(url));
        return copies.filter(({ usage }) => isOfFirstRelease(usage));
      }),
    ]);
    return lists.flat();
  }

  /** Yields the images that a write in `tier` may evict, in eviction order. */
  async *evictable(tier: Tier): AsyncGenerator<Item> {
    const range = IDBKeyRange.upperBound(tier === 'evictFirst' ? 0 : Infinity, true);
    const request = this.#usage.index(USED_AT).openCursor(range);
    let cursor = await promisifyRequest(request);
    while (cursor) {
      // A tab of the first release overwrites the `usedAt` of a pinned image when it uses it.
      if (!cursor.value.pinned) yield this.#remember(cursor.primaryKey as string, cursor.value);
      cursor.continue();
      cursor = await promisifyRequest(request);
    }
  }

  async checksumOf({ key, usage }: Item): Promise<number | undefined> {
    return usage.checksum ?? (await this.#recordOf(key))?.checksum;
  }

  put(key: string, picture: Picture, tier: Tier, time: number): void {
    const { bytes, expires, checksum } = picture;
    this.state.bytes += bytes.length - sizeOf(this.usageOf(key));
    this.#images.put(toRecord(picture), key);
    this.#setUsage(key, { size: bytes.length, expires, checksum, ...evictionFields(tier, time) });
  }

  update(key: string, changes: Partial<UsageRecord>): void {
    const usage = this.usageOf(key);
    if (usage) this.#setUsage(key, { ...usage, ...changes });
  }

  /** Records a use, which also moves an evict-first image to the normal tier. */
  touch(key: string, time: number): void {
    const usage = this.usageOf(key);
    if (usage && tierOf(usage) !== 'pinned') this.update(key, evictionFields('normal', time));
  }

  async invalidate(key: string): Promise<void> {
    const record = await this.#recordOf(key);
    const isFresh = record && record.expires > Date.now();
    if (isFresh) this.#images.put({ ...record, expires: INVALIDATED }, key);
    this.update(key, { expires: INVALIDATED });
  }

  delete(key: string): void {
    this.state.bytes -= sizeOf(this.usageOf(key));
    this.#known.set(key, undefined);
    this.#images.delete(key);
    this.#usage.delete(key);
  }

  clear(): void {
    this.#images.clear();
    this.#usage.clear();
    this.#known.clear();
    this.state.bytes = 0;
    this.state.clearedAt = Date.now();
  }

  async recount(): Promise<void> {
    this.state.bytes = totalSizeOf(await promisifyRequest(this.#usage.getAll()));
  }

  #recordOf(key: string) {
    return promisifyRequest<ImageRecord | undefined>(this.#images.get(key));
  }

  #setUsage(key: string, usage: UsageRecord) {
    this.#known.set(key, usage);
    this.#usage.put(usage, key);
  }

  #remember(key: string, stored: UsageRecord | null): Item {
    // A damaged record can still be removed.
    const usage = stored ?? { size: 0, usedAt: 0, expires: 0 };
    this.#known.set(key, usage);
    return { key, usage };
  }
}

export function evictionFields(tier: Tier, time: number): Pick<UsageRecord, 'usedAt' | 'pinned'> {
  return { usedAt: toUsedAt(tier, time), pinned: tier === 'pinned' };
}
