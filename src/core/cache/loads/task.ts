import { PRIORITY, type Prioritized } from '../priority.ts';
import type { LoadState, Subscriber } from './state.ts';

/**
 * A state with subscribers and at most one running `Job`, which has the priority of the most urgent
 * subscriber. `Load` extends it with the logic for images.
 */
export abstract class Task {
  protected readonly subscribers = new Set<Subscriber>();
  #state: LoadState;
  #job?: Job;
  /** The number of subscribers at each priority. */
  readonly #priorities = [0, 0, 0, 0];

  constructor(state: LoadState) {
    this.#state = state;
  }

  /** Replaced on every change. */
  get state(): LoadState {
    return this.#state;
  }

  get isInUse(): boolean {
    return this.subscribers.size > 0;
  }

  get isRunning(): boolean {
    return !!this.#job;
  }

  subscribe(subscriber: Subscriber): void {
    this.subscribers.add(subscriber);
    this.#count(subscriber.priority, +1);
  }

  unsubscribe(subscriber: Subscriber): void {
    if (!this.subscribers.delete(subscriber)) return;
    this.#count(subscriber.priority, -1);
    if (this.isInUse) return;
    // After a StrictMode cleanup or a move in the tree, the component resubscribes at once.
    queueMicrotask(() => {
      if (!this.isInUse) this.onUnused();
    });
  }

  setPriority(subscriber: Subscriber, priority: number): void {
    const previous = subscriber.priority;
    subscriber.priority = priority;
    if (!this.subscribers.has(subscriber)) return;
    this.#count(priority, +1);
    this.#count(previous, -1);
  }

  protected abstract onUnused(): void;

  /** Starts a new job and aborts the running one. */
  protected beginJob(isForced: boolean): Job {
    this.stopJob();
    this.#job = new Job(this.#priority, isForced);
    return this.#job;
  }

  protected stopJob(): void {
    const job = this.#job;
    this.#job = undefined;
    job?.abort();
  }

  /** Marks the job as finished. Unlike `stopJob`, it does not abort its signal. */
  protected endJob(): void {
    this.#job?.end();
    this.#job = undefined;
  }

  protected setState(state: LoadState): void {
    this.#state = state;
    for (const subscriber of this.subscribers) subscriber.onChange();
  }

  get #priority() {
    const priority = this.#priorities.findIndex((count) => count > 0);
    return priority < 0 ? PRIORITY.low : priority;
  }

  #count(priority: number, change: number) {
    this.#priorities[priority]! += change;
    this.#job?.setPriority(this.#priority);
  }
}

/** What a job is waiting for: a slot in a queue, or another load. */
export interface Dependency {
  onPriorityChange(): void;
  onAbort(): void;
}

/** One run of asynchronous work, which has a priority and can be aborted. */
export class Job implements Prioritized {
  readonly startedAt = Date.now();
  /** A forced job revalidates even a fresh copy. */
  readonly isForced: boolean;
  priority: number;
  dependency?: Dependency;
  #phase: 'running' | 'ended' | 'aborted' = 'running';
  #controller?: AbortController;

  constructor(priority: number, isForced = false) {
    this.priority = priority;
    this.isForced = isForced;
  }

  get isOver(): boolean {
    return this.#phase !== 'running';
  }

  /** Created lazily, because a job that is served from disk needs no signal. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#phase === 'aborted') this.#controller.abort();
    return this.#controller.signal;
  }

  setPriority(priority: number): void {
    if (priority === this.priority) return;
    this.priority = priority;
    this.dependency?.onPriorityChange();
  }

  end(): void {
    if (!this.isOver) this.#phase = 'ended';
  }

  abort(): void {
    if (this.isOver) return;
    this.#phase = 'aborted';
    this.#controller?.abort();
    this.dependency?.onAbort();
    this.dependency = undefined;
  }

  /** Call this after each `await`, so that a job that is over changes nothing. */
  throwIfOver(): void {
    if (this.isOver) throw jobAborted();
  }
}

export const jobAborted = (): Error =>
  new DOMException('The image load was aborted.', 'AbortError');
