import type { Picture } from '../picture.ts';
import type { Ranked } from '../priority.ts';
import { Database } from './database.ts';
import { createDeadline } from './deadline.ts';
import { withLedger, type Ledger } from './ledger.ts';
import { Reader } from './reader.ts';
import { toDiskKeys } from './records.ts';

const PATIENCE_MS = 8000;
/** How long uses are gathered before they are recorded, so as not to hold up a page's reads. */
const TOUCH_DELAY_MS = 2000;

export interface Write {
  picture: Picture;
  /** When its download began, in ms since 1970. */
  startedAt: number;
  /** The same bytes are probably on disk, and then only their expiry is written. */
  isRenewal?: boolean;
  /** Later reads wait for it. */
  isUrgent?: boolean;
}

/** The images in IndexedDB. No method rejects: where storage fails, nothing is stored. */
export class Disk {
  readonly database: Database;
  readonly #reader: Reader;
  readonly #maxBytes: number;
  readonly #deadline = createDeadline(PATIENCE_MS);
  /** Changes run in the order in which they were asked for. This is the last. */
  #lastChange: Promise<unknown> = Promise.resolve();
  /** The writes that wait for their turn together, and the ids that they will have stored. */
  #batch?: { writes: Map<string, Write>; stored: Promise<Set<string> | undefined> };
  /** Times of use that are not on disk yet. */
  #uses = new Map<string, number>();
  #lastUse = 0;

  constructor(name: string, maxBytes: number, onRecover: () => void) {
    this.database = new Database(name);
    this.#reader = new Reader(this.database, onRecover);
    this.#maxBytes = maxBytes;
  }

  read(id: string, task: Ranked): Promise<Picture | undefined> {
    return this.#reader.read(id, task);
  }

  /** Notes a use, which puts off the image's eviction. */
  touch(id: string): void {
    if (this.#uses.size === 0) {
      setTimeout(() => this.#uses.size > 0 && this.#openBatch(), TOUCH_DELAY_MS);
    }
    this.#uses.set(id, this.#now());
  }

  /** Resolves to whether the image was stored. */
  async write(id: string, write: Write): Promise<boolean> {
    if (write.picture.bytes.length > this.#maxBytes) return false;
    const { writes, stored } = this.#openBatch();
    writes.set(id, write);
    if (write.isUrgent) this.#reader.barrier = stored;
    return !!(await stored)?.has(id);
  }

  /** Removes images with their thumbnails, or does something else to each. */
  revoke(keys: string[], action = (ledger: Ledger, key: string) => ledger.delete(key)) {
    return this.change(keys, async (ledger, diskKeys) => {
      for (const key of diskKeys) {
        await Promise.all((await ledger.keys(key)).map((found) => action(ledger, found)));
      }
    });
  }

  /** The time, but never the same twice, so that uses within a millisecond keep their order. */
  #now() {
    return (this.#lastUse = Math.max(Date.now(), this.#lastUse + 0.001));
  }

  /** Runs `work` after the changes that were asked for before it. */
  inTurn<T>(work: () => Promise<T>): Promise<T | undefined> {
    const result = this.#lastChange.then(() => this.#deadline(work()));
    this.#lastChange = result;
    return result;
  }

  /** A change that neither later writes nor later reads may overtake. */
  change(keys: string[], work: (ledger: Ledger, diskKeys: string[]) => Promise<void>) {
    this.#batch = undefined;
    return (this.#reader.barrier = this.inTurn(async () => {
      const diskKeys = await toDiskKeys(keys);
      await withLedger(this.database, (ledger) => work(ledger, diskKeys));
    }));
  }

  #openBatch() {
    if (this.#batch) return this.#batch;
    const writes = new Map<string, Write>();
    const stored = this.inTurn(() => {
      if (this.#batch?.writes === writes) this.#batch = undefined;
      return this.#commitMakingRoom([...writes]);
    });
    return (this.#batch = { writes, stored });
  }

  async #commitMakingRoom(writes: [string, Write][]) {
    const stored = new Set<string>();
    try {
      await this.#commit(writes, stored);
    } catch (error) {
      if ((error as Error | null)?.name !== 'QuotaExceededError') throw error;
      const needed = writes.reduce((sum, [, { picture }]) => sum + picture.bytes.length, 0);
      await withLedger(this.database, (ledger) =>
        ledger.trim(Math.max(0, ledger.state.bytes * 0.75 - needed)),
      );
      // One by one, or an image that still does not fit would take the others with it.
      for (const write of writes) await this.#commit([write], stored).catch(() => {});
    }
    return stored;
  }

  async #commit(writes: [string, Write][], stored: Set<string>) {
    const uses = [...this.#uses];
    this.#uses.clear();
    const usedKeys = await toDiskKeys(uses.map(([id]) => id));
    const keys = await toDiskKeys(writes.map(([id]) => id));

    const written = await withLedger(this.database, async (ledger) => {
      await Promise.all(uses.map(([, usedAt], at) => ledger.amend(usedKeys[at]!, { usedAt })));
      const { clearedAt } = ledger.state;
      const outcomes = await Promise.all(
        writes.map(async ([, { picture, startedAt, isRenewal }], at) => {
          // Another tab has cleared the cache, and word of it has not arrived yet.
          if (startedAt < clearedAt && clearedAt <= Date.now()) return false;
          const key = keys[at]!;
          const isRenewed = isRenewal && (await ledger.amend(key, { expires: picture.expires }));
          if (!isRenewed) await ledger.put(key, picture, this.#now());
          return true;
        }),
      );
      await ledger.trim(this.#maxBytes);
      return writes.filter((_, at) => outcomes[at]);
    });
    for (const [id] of written) stored.add(id);
  }
}
