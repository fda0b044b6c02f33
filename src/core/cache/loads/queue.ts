import { PRIORITY } from '../priority.ts';
import { Fifo } from './fifo.ts';
import { abandoned, type Job } from './job.ts';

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
