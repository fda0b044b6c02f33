import { PRIORITY } from '../priority.ts';
import type { ImageProgress, Settings } from '../types.ts';
import { abandoned, type Job } from './task.ts';

const TICK_MS = 500;
/** Ticks, not time, so that a busy main thread makes no host look silent. */
const SILENT_TICKS = 3;

/** A job's time at the head of a queue. */
export interface Turn {
  /** The host has sent something. */
  noteActivity(): void;
  /** The host has sent everything, so silence means nothing from now on. */
  noteComplete(): void;
  setWeight(weight: number): void;
  end(): void;
}

interface Ticket {
  priority: number;
  admit(): void;
}

interface Lane {
  host: string;
  /** By priority. */
  waiting: Fifo<Ticket>[];
  /** Of its turns together. */
  weight: number;
}

interface Running {
  weight: number;
  silence: number;
  isComplete: boolean;
}

const byPriority = <Item>() => Object.values(PRIORITY).map(() => new Fifo<Item>());
const isSilent = ({ silence }: Running) => silence >= SILENT_TICKS;

/**
 * Bounds the weight of the jobs under way. They start by priority, and within a priority the hosts take
 * turns. A job whose host has fallen silent counts only against that host, and so blocks no other.
 */
export class Queue {
  readonly #capacity: number;
  readonly #weightOfNext: () => number;
  readonly #lanes = new Map<string, Lane>();
  /** By priority, the lanes that have had a ticket of it since their last turn. */
  readonly #rounds = byPriority<Lane>();
  readonly #running = new Set<Running>();
  /** Of the turns that are not silent. */
  #weight = 0;
  #waiting = 0;
  #timer?: ReturnType<typeof setInterval>;

  /** Weights are whole numbers. One job may always run, whatever it weighs. */
  constructor(capacity: number, weightOfNext = () => 1) {
    this.#capacity = capacity;
    this.#weightOfNext = weightOfNext;
  }

  get hasBacklog(): boolean {
    return this.#waiting > 0;
  }

  /** Waits for a turn, which the caller must end. Rejects if the job aborts first. */
  enter(host: string, job: Job): Promise<Turn> {
    return new Promise((resolve, reject) => {
      job.throwIfOver();
      const lane = this.#laneOf(host);
      if (this.#waiting === 0 && this.#hasRoom(this.#weight) && this.#hasRoom(lane.weight)) {
        return resolve(this.#begin(lane));
      }
      const admit = () => {
        job.dependency = undefined;
        resolve(this.#begin(lane));
      };
      const ticket = { priority: job.priority, admit };
      job.dependency = {
        onRankChange: () => {
          lane.waiting[ticket.priority]!.delete(ticket);
          ticket.priority = job.priority;
          this.#lineUp(lane, ticket);
        },
        onAbort: () => {
          lane.waiting[ticket.priority]!.delete(ticket);
          this.#waiting--;
          this.#dropIfEmpty(lane);
          this.#advance();
          reject(abandoned());
        },
      };
      this.#waiting++;
      this.#lineUp(lane, ticket);
      this.#advance();
    });
  }

  #laneOf(host: string) {
    const lane = this.#lanes.get(host) ?? { host, waiting: byPriority<Ticket>(), weight: 0 };
    this.#lanes.set(host, lane);
    return lane;
  }

  #dropIfEmpty(lane: Lane) {
    if (lane.weight > 0 || lane.waiting.some((tickets) => tickets.size > 0)) return;
    this.#lanes.delete(lane.host);
  }

  #lineUp(lane: Lane, ticket: Ticket) {
    lane.waiting[ticket.priority]!.add(ticket);
    this.#rounds[ticket.priority]!.add(lane);
  }

  #hasRoom(taken: number) {
    return taken === 0 || taken + this.#weightOfNext() <= this.#capacity;
  }

  #advance() {
    while (this.#waiting > 0 && this.#hasRoom(this.#weight)) {
      const ticket = this.#takeNext();
      if (!ticket) break;
      this.#waiting--;
      ticket.admit();
    }
    if (this.#running.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #takeNext() {
    for (const [priority, round] of this.#rounds.entries()) {
      for (let lanes = round.size; lanes > 0; lanes--) {
        const lane = round.take()!;
        const tickets = lane.waiting[priority]!;
        const ticket = this.#hasRoom(lane.weight) ? tickets.take() : undefined;
        if (tickets.size > 0) round.add(lane);
        if (ticket) return ticket;
      }
    }
    return undefined;
  }

  #begin(lane: Lane): Turn {
    const running: Running = { weight: 0, silence: 0, isComplete: false };
    const weigh = (weight: number) => {
      lane.weight += weight - running.weight;
      if (!isSilent(running)) this.#weight += weight - running.weight;
      running.weight = weight;
    };
    const noteActivity = () => {
      if (isSilent(running)) this.#weight += running.weight;
      running.silence = 0;
    };
    this.#running.add(running);
    this.#timer ??= setInterval(() => this.#tick(), TICK_MS);
    weigh(this.#weightOfNext());
    return {
      noteActivity,
      noteComplete() {
        noteActivity();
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
        this.#dropIfEmpty(lane);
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
/** Until a file has been seen, each is taken for a phone's photo. */
const FIRST_GUESS = 4 * MB;
/** What is left of the guess after a smaller file. */
const DECAY = 0.75;

export interface ByteTurn {
  noteProgress(progress: ImageProgress | undefined): void;
  noteArrived(bytes: number): void;
  end(): void;
}

/**
 * Keeps files that are on their way to something slower, the shrinker or the disk, within
 * `maxMemoryBytes`. A file weighs what the recent ones did, until its own size is known.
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

  async enter(host: string, job: Job): Promise<ByteTurn> {
    const turn = await this.#queue.enter(host, job);
    const guess = this.#guess;
    let size = 0;
    const weigh = (bytes: number, atLeast = 0) => {
      size = Math.max(size, bytes);
      this.#guess = Math.max(this.#guess, size);
      turn.setWeight(this.#weightOf(Math.max(size, atLeast)));
    };
    return {
      noteProgress(progress) {
        if (!progress) return;
        turn.noteActivity();
        if (progress.total) weigh(progress.total);
        else weigh(progress.loaded, guess);
      },
      noteArrived: (bytes) => {
        turn.noteComplete();
        this.#guess *= DECAY;
        weigh(bytes);
      },
      end: turn.end,
    };
  }

  #weightOf(bytes: number) {
    return Math.max(Math.ceil(bytes), this.#leastWeight);
  }
}

/** First in, first out, and any item may leave early. Each step takes constant time. */
class Fifo<Item> {
  readonly #items = new Set<Item>();
  /** A new iterator would step over all the gaps that earlier items have left. */
  readonly #cursor = this.#items.values();

  get size(): number {
    return this.#items.size;
  }

  /** An item that is in line already keeps its place. */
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
