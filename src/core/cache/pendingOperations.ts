import type { CacheEvent } from './loads/loads.ts';
import { Job } from './loads/task.ts';

/** A call for one image that has not taken effect yet, such as a `put` that is reading its Blob. */
export class PendingOperation extends Job {
  readonly key: string;
  isPinning: boolean;
  isInvalidated = false;
  /** Why it was cancelled, as the end of a sentence that starts with "The image". */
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

/** Lets `remove`, `invalidate` and `unpin` reach earlier calls that would otherwise undo them. */
export class PendingOperations {
  readonly #byKey = new Map<string, Set<PendingOperation>>();

  add(operation: PendingOperation): void {
    const operations = this.#byKey.get(operation.key) ?? new Set();
    this.#byKey.set(operation.key, operations.add(operation));
  }

  delete(operation: PendingOperation): void {
    const operations = this.#byKey.get(operation.key);
    operations?.delete(operation);
    if (operations?.size === 0) this.#byKey.delete(operation.key);
  }

  list(keys: Iterable<string> = this.#byKey.keys()): PendingOperation[] {
    return [...keys].flatMap((key) => [...(this.#byKey.get(key) ?? [])]);
  }

  unpin(keys: string[]): void {
    for (const operation of this.list(keys)) operation.isPinning = false;
  }

  apply([action, keys]: CacheEvent): void {
    if (action === 'invalidate') {
      for (const operation of this.list(keys)) operation.isInvalidated = true;
    } else if (action === 'remove') {
      for (const operation of this.list(keys)) operation.cancel('was removed');
    } else if (action === 'retainOnly') {
      const kept = new Set(keys);
      const problem = kept.size > 0 ? 'was removed' : 'was cleared';
      for (const operation of this.list()) if (!kept.has(operation.key)) operation.cancel(problem);
    }
  }
}
