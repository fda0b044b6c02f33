import type { Prioritized } from '../priority.ts';

/** What a job is waiting for: a place in a queue, or another load. */
export interface Dependency {
  onRankChange(): void;
  onAbort(): void;
}

/** One run of a task. */
export class Job implements Prioritized {
  /** In ms since 1970. */
  readonly startedAt = Date.now();
  /** Accepts no copy, however fresh. */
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

  /** Made when first asked for: a job that the disk answers needs none. */
  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    if (this.#phase === 'aborted') this.#controller.abort();
    return this.#controller.signal;
  }

  setPriority(priority: number): void {
    if (priority === this.priority) return;
    this.priority = priority;
    this.dependency?.onRankChange();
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

  /** To be called after each wait: what a job brings after its end must change nothing. */
  throwIfOver(): void {
    if (this.isOver) throw abandoned();
  }
}

export const abandoned = (): Error => new DOMException('The job is over.', 'AbortError');
