import { PRIORITY } from '../priority.ts';
import type { ImageProgress, Settings } from '../types.ts';
import { jobAborted, type Job } from './task.ts';

const TICK_MS = 500;
/** Counting ticks instead of time keeps a busy main thread from making hosts look silent. */
const SILENT_TICKS = 3;

/** A running job's share of the queue's capacity. The job must call `end`. */
export interface Slot {
  /** Reports that the host has sent data. */
  reportActivity(): void;
  /** Reports that the download is complete, so the slot no longer counts as silent. */
  reportComplete(): void;
  setWeight(weight: number): void;
  end(): void;
}

interface Waiter {
  priority: number;
  admit(): void;
}

interface HostQueue {
  host: string;
  /** Indexed by priority. */
  waiting: Fifo<Waiter>[];
  /** The total weight of this host's slots. */
  weight: number;
}

interface Running {
  weight: number;
  silence: number;
  isComplete: boolean;
}

const fifoPerPriority = <Item>() => Object.values(PRIORITY).map(() => new Fifo<Item>());
const isSilent = ({ silence }: Running) => silence >= SILENT_TICKS;

/**
 * Limits the total weight of running jobs. Jobs start by priority, and round-robin by host within a
 * priority. A job whose host is silent counts only against that host, so it blocks no other.
 */
export class Queue {
  readonly #capacity: number;
  readonly #weightOfNext: () => number;
  readonly #hostQueues = new Map<string, HostQueue>();
  /** For each priority, the round-robin order of the hosts that may have a waiting job. */
  readonly #rounds = fifoPerPriority<HostQueue>();
  readonly #running = new Set<Running>();
  /** The total weight of the slots that are not silent. */
  #weight = 0;
  #waiting = 0;
  #timer?: ReturnType<typeof setInterval>;

  /** Weights are whole numbers. One job may always run, whatever it weighs. */
  constructor(capacity: number, weightOfNext = () => 1) {
    this.#capacity = capacity;
    this.#weightOfNext = weightOfNext;
  }

  /** Waits for a slot. Rejects if the job aborts first. */
  enter(host: string, job: Job): Promise<Slot> {
    return new Promise((resolve, reject) => {
      job.throwIfOver();
      const hostQueue = this.#hostQueueOf(host);
      if (this.#waiting === 0 && this.#hasRoom(this.#weight) && this.#hasRoom(hostQueue.weight)) {
        return resolve(this.#begin(hostQueue));
      }
      const admit = () => {
        job.dependency = undefined;
        resolve(this.#begin(hostQueue));
      };
      const waiter = { priority: job.priority, admit };
      job.dependency = {
        onPriorityChange: () => {
          hostQueue.waiting[waiter.priority]!.delete(waiter);
          waiter.priority = job.priority;
          this.#addWaiter(hostQueue, waiter);
        },
        onAbort: () => {
          hostQueue.waiting[waiter.priority]!.delete(waiter);
          this.#waiting--;
          this.#dropIfEmpty(hostQueue);
          this.#advance();
          reject(jobAborted());
        },
      };
      this.#waiting++;
      this.#addWaiter(hostQueue, waiter);
      this.#advance();
    });
  }

  #hostQueueOf(host: string) {
    const hostQueue = this.#hostQueues.get(host) ?? {
      host,
      waiting: fifoPerPriority<Waiter>(),
      weight: 0,
    };
    this.#hostQueues.set(host, hostQueue);
    return hostQueue;
  }

  #dropIfEmpty(hostQueue: HostQueue) {
    if (hostQueue.weight > 0 || hostQueue.waiting.some((waiters) => waiters.size > 0)) return;
    this.#hostQueues.delete(hostQueue.host);
  }

  #addWaiter(hostQueue: HostQueue, waiter: Waiter) {
    hostQueue.waiting[waiter.priority]!.add(waiter);
    this.#rounds[waiter.priority]!.add(hostQueue);
  }

  #hasRoom(taken: number) {
    return taken === 0 || taken + this.#weightOfNext() <= this.#capacity;
  }

  #advance() {
    while (this.#waiting > 0 && this.#hasRoom(this.#weight)) {
      const waiter = this.#takeNext();
      if (!waiter) break;
      this.#waiting--;
      waiter.admit();
    }
    if (this.#running.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #takeNext() {
    for (const [priority, round] of this.#rounds.entries()) {
      for (let hostQueues = round.size; hostQueues > 0; hostQueues--) {
        const hostQueue = round.take()!;
        const waiters = hostQueue.waiting[priority]!;
        const waiter = this.#hasRoom(hostQueue.weight) ? waiters.take() : undefined;
        if (waiters.size > 0) round.add(hostQueue);
        if (waiter) return waiter;
      }
    }
    return undefined;
  }

  #begin(hostQueue: HostQueue): Slot {
    const running: Running = { weight: 0, silence: 0, isComplete: false };
    const weigh = (weight: number) => {
      hostQueue.weight += weight - running.weight;
      if (!isSilent(running)) this.#weight += weight - running.weight;
      running.weight = weight;
    };
    const reportActivity = () => {
      if (isSilent(running)) this.#weight += running.weight;
      running.silence = 0;
    };
    this.#running.add(running);
    this.#timer ??= setInterval(() => this.#tick(), TICK_MS);
    weigh(this.#weightOfNext());
    return {
      reportActivity,
      reportComplete() {
        reportActivity();
        running.isComplete = true;
      },
      setWeight: (weight) => {
        if (!this.#running.has(running)) return;
        weigh(weight);
        this.#advance();
      },
      end: () => {
        if (!this.#running.delete(running)) return;
        weigh(0);
        this.#dropIfEmpty(hostQueue);
        this.#advance();
      },
    };
  }

  #tick() {
    for (const running of this.#running) {
      if (running.isComplete || isSilent(running)) continue;
      running.silence++;
      if (isSilent(running)) this.#weight -= running.weight;
    }
    this.#advance();
  }
}

const MB = 1_000_000;
/** The size assumed before any file has been seen, which is about that of a phone's photo. */
const FIRST_GUESS = 4 * MB;
/** The guess shrinks by this factor with each smaller file. */
const DECAY = 0.75;

export interface ByteSlot {
  reportProgress(progress: ImageProgress | undefined): void;
  reportDownloaded(bytes: number): void;
  end(): void;
}

/**
 * A queue weighted by file size. It keeps files that wait to be shrunk or written within
 * `maxMemoryBytes`. Until a file's size is known, it is guessed from recent files.
 */
export class ByteQueue {
  readonly #queue: Queue;
  /** Bounds the number of files, in case small ones are followed by large ones. */
  readonly #leastWeight: number;
  #guess = FIRST_GUESS;

  constructor({ maxMemoryBytes }: Settings, maxFiles: number) {
    const capacity = Math.min(Math.max(maxMemoryBytes, MB), 128 * MB);
    this.#leastWeight = Math.max(1, Math.floor(capacity / maxFiles));
    this.#queue = new Queue(capacity, () => this.#weightOf(this.#guess));
  }

  async enter(host: string, job: Job): Promise<ByteSlot> {
    const slot = await this.#queue.enter(host, job);
    const guess = this.#guess;
    let size = 0;
    const weigh = (bytes: number, atLeast = 0) => {
      size = Math.max(size, bytes);
      this.#guess = Math.max(this.#guess, size);
      slot.setWeight(this.#weightOf(Math.max(size, atLeast)));
    };
    return {
      reportProgress(progress) {
        if (!progress) return;
        slot.reportActivity();
        if (progress.total) weigh(progress.total);
        else weigh(progress.loaded, guess);
      },
      reportDownloaded: (bytes) => {
        slot.reportComplete();
        this.#guess *= DECAY;
        weigh(bytes);
      },
      end: slot.end,
    };
  }

  #weightOf(bytes: number) {
    return Math.max(Math.ceil(bytes), this.#leastWeight);
  }
}

/** A first-in, first-out queue with removal. Every operation takes constant time. */
class Fifo<Item> {
  readonly #items = new Set<Item>();
  /** Reused, because a new iterator would have to skip all the deleted entries. */
  readonly #cursor = this.#items.values();

  get size(): number {
    return this.#items.size;
  }

  /** An item that is already queued keeps its position. */
  add(item: Item): void {
    this.#items.add(item);
  }

  delete(item: Item): void {
    this.#items.delete(item);
  }

  take(): Item | undefined {
    // An iterator that has run out never sees later items.
    if (this.size === 0) return undefined;
    const item = this.#cursor.next().value!;
    this.#items.delete(item);
    return item;
  }
}
