import type { CacheEvent } from './loads/loads.ts';
import { Job } from './loads/task.ts';

/** A call about one image that has yet to take effect, such as a `put` that is reading its Blob. */
export class Errand extends Job {
  readonly key: string;
  isPinning: boolean;
  isInvalidated = false;
  /** Why it was called off, in words that follow "The image". */
  problem?: string;

  constructor(key: string, priority: number, isPinning = false) {
    super(priority);
    this.key = key;
    this.isPinning = isPinning;
  }

  cancel(problem: string): void {
    this.problem ??= problem;
    this.abort();
  }
}

/** Lets a call reach the errands that were begun before it, so that none of them undoes it. */
export class Errands {
  readonly #byKey = new Map<string, Set<Errand>>();

  add(errand: Errand): void {
    const errands = this.#byKey.get(errand.key) ?? new Set();
    this.#byKey.set(errand.key, errands.add(errand));
  }

  delete(errand: Errand): void {
    const errands = this.#byKey.get(errand.key);
    errands?.delete(errand);
    if (errands?.size === 0) this.#byKey.delete(errand.key);
  }

  /** All, or those for the given keys. */
  list(keys: Iterable<string> = this.#byKey.keys()): Errand[] {
    return [...keys].flatMap((key) => [...(this.#byKey.get(key) ?? [])]);
  }

  unpin(keys: string[]): void {
    for (const errand of this.list(keys)) errand.isPinning = false;
  }

  apply([action, keys]: CacheEvent): void {
    if (action === 'invalidate') {
      for (const errand of this.list(keys)) errand.isInvalidated = true;
    } else if (action === 'remove') {
      for (const errand of this.list(keys)) errand.cancel('was removed');
    } else if (action === 'retainOnly') {
      const kept = new Set(keys);
      const problem = kept.size > 0 ? 'was removed' : 'was cleared';
      for (const errand of this.list()) if (!kept.has(errand.key)) errand.cancel(problem);
    }
  }
}
