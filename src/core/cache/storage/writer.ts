import type { Picture } from '../picture.ts';
import { keyOfId } from '../request.ts';
import { explain, timeoutError, type Database } from './database.ts';
import { applyWrites, dropReplaced, Quota, type PendingWrite } from './eviction.ts';
import { toDiskKeys } from './keys.ts';
import type { Tier } from './records.ts';
import { Transactions } from './transactions.ts';
import { Watchdog } from './watchdog.ts';

const HUNG_MS = 8000;
/** How long uses are collected before they are written, so that they do not delay reads. */
const TOUCH_DELAY_MS = 2000;
/** A transaction costs more than an image, so a stream of downloads is written at this interval. */
const WRITE_INTERVAL_MS = 1000;
/** This many transactions start at once, so that a page with a few images is stored without delay. */
const WRITE_BURST = 8;

export interface Write {
  picture: Picture;
  /** When its download began, in ms since 1970. */
  startedAt: number;
  /** The same bytes are probably on disk. If so, only the expiry and the pin are written. */
  isRenewal?: boolean;
  /** A pinned image is never evicted, and later writes keep the pin. */
  isPinned?: boolean;
  /** The image is evicted first, and can evict only other images of that tier. */
  isEvictFirst?: boolean;
  /** Nothing waits for the write, so it may be delayed to share a transaction with later ones. */
  canWait?: boolean;
  /** Keys to delete first, with their thumbnails, even if this image then does not fit. */
  replaces?: string[];
}

/** Why a write failed, or undefined if it succeeded. */
export type WriteError = Error | undefined;

interface Batch {
  /** The writes by id, each with the time at which it was queued. */
  writes: Map<string, [Write, number]>;
  /** The keys of the images that the batch writes or replaces. */
  keys: Set<string>;
  /** One result for each write, or one error for the whole batch. */
  writeErrors: Promise<WriteError[] | Error>;
}

/** Runs changes in the order of the calls, and batches consecutive writes in one transaction. */
export class Writer {
  readonly transactions: Transactions;
  readonly quota: Quota;
  readonly #maxBytes: number;
  readonly #damaged: Set<string>;
  readonly #watchdog = new Watchdog(HUNG_MS);
  #lastChange: Promise<unknown> = Promise.resolve();
  /** The batch that has not started yet and still accepts writes. */
  #batch?: Batch;
  /** Last-use times by id, until they are converted to disk keys. */
  readonly #uses = new Map<string, number>();
  /** Last-use times by disk key, until a transaction has written them. */
  readonly #unrecordedUses = new Map<string, number>();
  #touchTimer?: ReturnType<typeof setTimeout>;
  #lastTime = 0;
  readonly #throttle = new Throttle();

  /** `damaged` has the disk keys whose bytes must be rewritten. */
  constructor(database: Database, maxBytes: number, damaged: Set<string>) {
    this.#damaged = damaged;
    this.transactions = new Transactions(database);
    this.quota = new Quota(this.transactions, this.#unrecordedUses);
    this.#maxBytes = maxBytes;
  }

  /** Resolves when all changes so far have ended. If the disk hangs, it never resolves. */
  get idle(): Promise<unknown> {
    return this.#lastChange;
  }

  /** If a write of `id` is waiting for its batch, starts the batch and returns true. */
  flush(id: string): boolean {
    const isWaiting = !!this.#batch?.writes.has(id);
    if (isWaiting) this.#throttle.flush();
    return isWaiting;
  }

  /** A strictly increasing time, so that uses within one millisecond keep their order. */
  now(): number {
    this.#lastTime = Math.max(Date.now(), this.#lastTime + 0.01);
    return this.#lastTime;
  }

  touch(id: string): void {
    this.#touchTimer ??= setTimeout(() => this.recordUses(), TOUCH_DELAY_MS);
    this.#uses.set(id, this.now());
  }

  recordUses(): void {
    clearTimeout(this.#touchTimer);
    this.#touchTimer = undefined;
    if (this.#uses.size === 0) return;
    this.#openBatch();
    this.#throttle.flush();
  }

  async write(id: string, write: Write): Promise<WriteError> {
    const { replaces = [] } = write;
    // Pictures must not pile up behind a disk that hangs.
    if (this.#watchdog.isStalled && replaces.length === 0) return timeoutError();
    // The writes of one batch must not depend on each other.
    const isTaken =
      this.#batch?.writes.has(id) || replaces.some((key) => this.#batch?.keys.has(key));
    if (isTaken) this.#batch = undefined;

    const { writes, keys, writeErrors } = this.#openBatch();
    const at = writes.size;
    writes.set(id, [write, this.now()]);
    for (const key of [keyOfId(id), ...replaces]) keys.add(key);
    if (!write.canWait) this.#throttle.flush();
    const outcome = await writeErrors;
    return Array.isArray(outcome) ? outcome[at] : outcome;
  }

  /**
   * Runs `work` after all earlier changes and before all later ones. If the disk hangs, this
   * resolves to the result of `onHang`, and the work stays queued in case the disk recovers.
   */
  runInOrder<T>(work: () => Promise<T>, onHang: () => T): Promise<T> {
    this.#throttle.flush();
    this.#batch = undefined;
    return this.#enqueue(work, onHang);
  }

  #enqueue<T>(work: () => Promise<T>, onHang: () => T) {
    const result = this.#lastChange.then(work);
    this.#lastChange = result.catch(() => {});
    return this.#watchdog.race(result, onHang);
  }

  #openBatch() {
    if (this.#batch) return this.#batch;
    const writes: Batch['writes'] = new Map();
    const due = this.#throttle.next();
    const writeErrors = this.#enqueue(async () => {
      await due;
      if (this.#batch?.writes === writes) this.#batch = undefined;
      return this.#commit(writes).catch(explain);
    }, timeoutError);
    this.#batch = { writes, keys: new Set(), writeErrors };
    return this.#batch;
  }

  async #commit(writes: Batch['writes']): Promise<WriteError[]> {
    const uses = [...this.#uses];
    this.#uses.clear();
    const usedKeys = await toDiskKeys(uses.map(([id]) => id));
    uses.forEach(([, time], at) => this.#unrecordedUses.set(usedKeys[at]!, time));

    const pendingWrites = await Promise.all(Array.from(writes, toPendingWrite));
    for (const pendingWrite of pendingWrites)
      pendingWrite.isRenewal &&= !this.#damaged.has(pendingWrite.key);
    try {
      const writeErrors = await this.#applyWrites(pendingWrites);
      if (writeErrors.includes(undefined)) this.quota.reset();
      return writeErrors;
    } catch {
      // Retry one by one, so that an image that cannot be written does not fail the others.
      const writeErrors = [];
      for (const pendingWrite of pendingWrites)
        writeErrors.push(await this.#applyAlone(pendingWrite));
      return writeErrors;
    }
  }

  async #applyAlone(pendingWrite: PendingWrite) {
    try {
      if (pendingWrite.replaces.length > 0) {
        await this.transactions.deleteOnly((index) => dropReplaced(index, [pendingWrite]));
      }
      const { key, picture, tier } = pendingWrite;
      const request = { bytes: picture.bytes.length, tier, keys: [key] };
      const [writeError] = await this.quota.retryWithEviction(request, () =>
        this.#applyWrites([pendingWrite]),
      );
      return writeError;
    } catch (error) {
      return explain(error);
    }
  }

  async #applyWrites(pendingWrites: PendingWrite[]) {
    const uses = this.#unrecordedUses;
    const writeErrors = await this.transactions.change(async (index) => {
      await index.lookUp([...uses.keys()]);
      for (const [key, time] of uses) index.touch(key, time);
      return applyWrites(index, pendingWrites, this.#maxBytes);
    });
    uses.clear();
    pendingWrites.forEach(({ key }, at) => {
      if (!writeErrors[at]) this.#damaged.delete(key);
    });
    return writeErrors;
  }
}

async function toPendingWrite([id, [write, time]]: [
  string,
  [Write, number],
]): Promise<PendingWrite> {
  const { picture, startedAt, isRenewal = false } = write;
  const [key, ...replaces] = await toDiskKeys([id, ...(write.replaces ?? [])]);
  return { key: key!, picture, tier: tierAskedBy(write), startedAt, time, isRenewal, replaces };
}

function tierAskedBy({ isPinned, isEvictFirst }: Write): Tier {
  if (isPinned) return 'pinned';
  return isEvictFirst ? 'evictFirst' : 'normal';
}

/** A token bucket: after a burst of transactions, each further one waits for the interval. */
class Throttle {
  /** The time at which the whole burst is available again. */
  #refilledAt = 0;
  #release?: () => void;

  /** Resolves when the next transaction is due. An earlier one that is still waiting is released. */
  next(): Promise<void> {
    this.flush();
    const wait = this.#refilledAt - (WRITE_BURST - 1) * WRITE_INTERVAL_MS - performance.now();
    return new Promise((resolve) => {
      const flush = () => this.flush();
      const timer = wait > 0 ? setTimeout(flush, wait) : undefined;
      // A page that is hidden may be about to close.
      globalThis.document?.addEventListener('visibilitychange', flush);
      this.#release = () => {
        clearTimeout(timer);
        globalThis.document?.removeEventListener('visibilitychange', flush);
        resolve();
      };
      if (wait <= 0 || globalThis.document?.hidden) flush();
    });
  }

  /** Releases the waiting transaction, if there is one. */
  flush(): void {
    if (!this.#release) return;
    this.#release();
    this.#release = undefined;
    const now = performance.now();
    const refilledAt = Math.max(this.#refilledAt, now) + WRITE_INTERVAL_MS;
    this.#refilledAt = Math.min(refilledAt, now + WRITE_BURST * WRITE_INTERVAL_MS);
  }
}
