import type { Picture } from '../picture.ts';
import { keyOfId } from '../request.ts';
import { explain, noAnswer, type Database } from './database.ts';
import { admit, dropReplaced, Quota, type Applicant } from './eviction.ts';
import { toDiskKeys } from './keys.ts';
import type { Tier } from './records.ts';
import { Books } from './transactions.ts';
import { Watchdog } from './watchdog.ts';

const PATIENCE_MS = 8000;
/** How long uses are gathered before they are recorded, so as not to hold up a page's reads. */
const TOUCH_DELAY_MS = 2000;
/** A transaction costs more than an image does, so a stream of downloads gets one this often. */
const PACE_MS = 250;

export interface Write {
  picture: Picture;
  /** When its download began, in ms since 1970. */
  startedAt: number;
  /** The same bytes are probably on disk, and then only their expiry and pin are written. */
  isRenewal?: boolean;
  /** It is never evicted. A pin outlasts later writes. */
  isPinned?: boolean;
  /** It was fetched only to be shrunk: it is evicted first, and evicts only its like. */
  isSpare?: boolean;
  /** More downloads are coming, so it may wait a moment to share their transaction. */
  canWait?: boolean;
  /** Keys that go first, with their thumbnails, even if this one then finds no room. */
  replaces?: string[];
}

/** Why a write did not reach the disk, or nothing if it did. */
export type Refusal = Error | undefined;

interface Batch {
  /** By id, with the time of each. */
  writes: Map<string, [Write, number]>;
  /** Those of the images that it writes or replaces. */
  keys: Set<string>;
  /** One for each write, or one for them all. */
  refusals: Promise<Refusal[] | Error>;
}

/** Runs changes in the order in which they were asked for, and neighbouring writes together. */
export class Writer {
  readonly books: Books;
  readonly quota: Quota;
  readonly #maxBytes: number;
  readonly #damaged: Set<string>;
  readonly #watchdog = new Watchdog(PATIENCE_MS);
  #lastChange: Promise<unknown> = Promise.resolve();
  /** The writes that still wait for their turn. */
  #batch?: Batch;
  /** Times of use by id, on their way to `#unrecordedUses`. */
  readonly #uses = new Map<string, number>();
  /** Times of use by disk key, until a transaction has taken them. */
  readonly #unrecordedUses = new Map<string, number>();
  #touchTimer?: ReturnType<typeof setTimeout>;
  #lastTime = 0;
  readonly #pacer = new Pacer(PACE_MS);

  /** `damaged` holds the disk keys whose bytes must be written anew. */
  constructor(database: Database, maxBytes: number, damaged: Set<string>) {
    this.#damaged = damaged;
    this.books = new Books(database);
    this.quota = new Quota(this.books, this.#unrecordedUses);
    this.#maxBytes = maxBytes;
  }

  /** Resolves when all changes so far have ended, which on a hung disk is never. */
  get idle(): Promise<unknown> {
    return this.#lastChange;
  }

  /** Hurries a write of `id` that is waiting for others. Returns whether there is one. */
  hurry(id: string): boolean {
    const isWaiting = !!this.#batch?.writes.has(id);
    if (isWaiting) this.#pacer.hurry();
    return isWaiting;
  }

  /** The time, but never the same twice, so that uses within a millisecond keep their order. */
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
    this.#pacer.hurry();
  }

  async write(id: string, write: Write): Promise<Refusal> {
    const { replaces = [] } = write;
    // Pictures must not pile up behind a disk that hangs.
    if (this.#watchdog.isStalled && replaces.length === 0) return noAnswer();
    // The writes of one batch must not depend on each other.
    const isTaken =
      this.#batch?.writes.has(id) || replaces.some((key) => this.#batch?.keys.has(key));
    if (isTaken) this.#batch = undefined;

    const { writes, keys, refusals } = this.#openBatch();
    const at = writes.size;
    writes.set(id, [write, this.now()]);
    for (const key of [keyOfId(id), ...replaces]) keys.add(key);
    if (!write.canWait) this.#pacer.hurry();
    const outcome = await refusals;
    return Array.isArray(outcome) ? outcome[at] : outcome;
  }

  /**
   * Runs `work` between the changes before it and those after. If the disk hangs, this resolves to
   * the result of `onHang`, and the work keeps its place in case the disk comes back.
   */
  inTurn<T>(work: () => Promise<T>, onHang: () => T): Promise<T> {
    this.#pacer.hurry();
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
    const due = this.#pacer.next();
    const refusals = this.#enqueue(async () => {
      await due;
      if (this.#batch?.writes === writes) this.#batch = undefined;
      return this.#commit(writes).catch(explain);
    }, noAnswer);
    this.#batch = { writes, keys: new Set(), refusals };
    return this.#batch;
  }

  async #commit(writes: Batch['writes']): Promise<Refusal[]> {
    const uses = [...this.#uses];
    this.#uses.clear();
    const usedKeys = await toDiskKeys(uses.map(([id]) => id));
    uses.forEach(([, time], at) => this.#unrecordedUses.set(usedKeys[at]!, time));

    const applicants = await Promise.all(Array.from(writes, toApplicant));
    for (const applicant of applicants) applicant.isRenewal &&= !this.#damaged.has(applicant.key);
    try {
      const refusals = await this.#admit(applicants);
      if (refusals.includes(undefined)) this.quota.noteSuccess();
      return refusals;
    } catch {
      // One by one, or an image that cannot be written would take the others with it.
      const refusals = [];
      for (const applicant of applicants) refusals.push(await this.#admitAlone(applicant));
      return refusals;
    }
  }

  async #admitAlone(applicant: Applicant) {
    try {
      if (applicant.replaces.length > 0) {
        await this.books.delete((ledger) => dropReplaced(ledger, [applicant]));
      }
      const { key, picture, tier } = applicant;
      const need = { bytes: picture.bytes.length, tier, keys: [key] };
      const [refusal] = await this.quota.withRoom(need, () => this.#admit([applicant]));
      return refusal;
    } catch (error) {
      return explain(error);
    }
  }

  async #admit(applicants: Applicant[]) {
    const uses = this.#unrecordedUses;
    const refusals = await this.books.change(async (ledger) => {
      await ledger.lookUp([...uses.keys()]);
      for (const [key, time] of uses) ledger.touch(key, time);
      return admit(ledger, applicants, this.#maxBytes);
    });
    uses.clear();
    applicants.forEach(({ key }, at) => {
      if (!refusals[at]) this.#damaged.delete(key);
    });
    return refusals;
  }
}

async function toApplicant([id, [write, time]]: [string, [Write, number]]): Promise<Applicant> {
  const { picture, startedAt, isRenewal = false } = write;
  const [key, ...replaces] = await toDiskKeys([id, ...(write.replaces ?? [])]);
  return { key: key!, picture, tier: tierAskedBy(write), startedAt, time, isRenewal, replaces };
}

function tierAskedBy({ isPinned, isSpare }: Write): Tier {
  if (isPinned) return 'pinned';
  return isSpare ? 'spare' : 'normal';
}

/** Spaces events out. The first after a pause is due at once. */
class Pacer {
  readonly #intervalMs: number;
  #lastAt = -Infinity;
  #release?: () => void;

  constructor(intervalMs: number) {
    this.#intervalMs = intervalMs;
  }

  /** Resolves when the next event is due. One that is waiting still becomes due at once. */
  next(): Promise<void> {
    this.hurry();
    const wait = this.#lastAt + this.#intervalMs - performance.now();
    return new Promise((resolve) => {
      const timer = wait > 0 ? setTimeout(() => this.hurry(), wait) : undefined;
      this.#release = () => {
        clearTimeout(timer);
        resolve();
      };
      if (wait <= 0) this.hurry();
    });
  }

  /** Ends the wait, if there is one. */
  hurry(): void {
    if (!this.#release) return;
    this.#release();
    this.#release = undefined;
    this.#lastAt = performance.now();
  }
}
