import { promisifyRequest } from 'idb-keyval';
import type { Picture } from '../picture.ts';
import { SIZE_SEPARATOR } from '../request.ts';
import { IMAGES, STATE, USAGE, USED_AT, type Database } from './database.ts';
import { toRecord, type StateRecord, type UsageRecord } from './records.ts';

/** Runs `work` in one transaction, which keeps the total true whatever other tabs do. */
export function withLedger<T>(
  database: Database,
  work: (ledger: Ledger) => Promise<T>,
): Promise<T> {
  return database.transact([IMAGES, USAGE, STATE], 'readwrite', async (images, usage, states) => {
    let state = await promisifyRequest<StateRecord | undefined>(states!.get(STATE));
    if (!state || !(state.bytes >= 0)) {
      const usages = await promisifyRequest<UsageRecord[]>(usage!.getAll());
      state = { bytes: usages.reduce((sum, record) => sum + sizeOf(record), 0), clearedAt: 0 };
    }
    const result = await work(new Ledger(images!, usage!, state));
    states!.put(state, STATE);
    return result;
  });
}

const sizeOf = (usage: UsageRecord | undefined) => Number(usage?.size) || 0;

/** The changes that can be made to the stores. All keys are disk keys. */
export class Ledger {
  readonly state: StateRecord;
  readonly images: IDBObjectStore;
  readonly usage: IDBObjectStore;

  constructor(images: IDBObjectStore, usage: IDBObjectStore, state: StateRecord) {
    this.images = images;
    this.usage = usage;
    this.state = state;
  }

  async put(key: string, picture: Picture, usedAt: number): Promise<void> {
    const size = picture.bytes.length;
    const replaced = sizeOf(await this.#usageOf(key));
    this.state.bytes += size - replaced;
    this.images.put(toRecord(picture), key);
    this.usage.put({ size, usedAt, expires: picture.expires } satisfies UsageRecord, key);
  }

  /** Returns whether there is such an image. */
  async amend(key: string, changes: Partial<UsageRecord>): Promise<boolean> {
    const usage = await this.#usageOf(key);
    if (usage) this.usage.put({ ...usage, ...changes }, key);
    return !!usage;
  }

  async delete(key: IDBValidKey): Promise<void> {
    const size = sizeOf(await this.#usageOf(key));
    this.state.bytes -= size;
    this.images.delete(key);
    this.usage.delete(key);
  }

  /** Deletes the least recently used images until the rest fit. */
  async trim(maxBytes: number): Promise<void> {
    while (this.state.bytes > maxBytes) {
      const oldest = await promisifyRequest(this.usage.index(USED_AT).getAllKeys(null, 64));
      if (oldest.length === 0) this.state.bytes = 0;
      for (const key of oldest) if (this.state.bytes > maxBytes) await this.delete(key);
    }
  }

  /** All keys, or that of one image with those of its thumbnails. */
  keys(of?: string): Promise<string[]> {
    const range = of === undefined ? null : IDBKeyRange.bound(of, `${of}${SIZE_SEPARATOR}\uffff`);
    return promisifyRequest(this.usage.getAllKeys(range)) as Promise<string[]>;
  }

  #usageOf(key: IDBValidKey) {
    return promisifyRequest<UsageRecord | undefined>(this.usage.get(key));
  }
}
