import { readLocalFile } from './formats/localFile.ts';
import type { Loads } from './loads/loads.ts';
import { PendingOperation, PendingOperations } from './pendingOperations.ts';
import { INVALIDATED } from './picture.ts';
import { PRIORITY } from './priority.ts';
import { createRequest, failure, notStored, possibleKeysOf } from './request.ts';
import type { PutOptions } from './types.ts';

/** Implements `cache.put`. Calls for one key take effect in the order in which they were made. */
export class Puts {
  readonly operations = new PendingOperations();
  readonly #loads: Loads;
  /** For each key, resolves when its latest put has queued its write or has failed. */
  readonly #lastQueued = new Map<string, Promise<unknown>>();

  constructor(loads: Loads) {
    this.#loads = loads;
  }

  /** Resolves when all puts so far have queued their writes or have failed. */
  get allQueued(): Promise<unknown> {
    return Promise.all(this.#lastQueued.values());
  }

  /** Like `allQueued` for one key. Returns undefined if the key has no pending put. */
  whenQueued(key: string): Promise<unknown> | undefined {
    return this.#lastQueued.get(key);
  }

  async put(name: string, blob: Blob, { pin }: PutOptions): Promise<boolean> {
    if (typeof name !== 'string' || name === '') throw new TypeError('put needs a key.');
    if (typeof blob?.arrayBuffer !== 'function') {
      throw new TypeError('put needs a Blob or a File. Wrap bytes in new Blob([bytes]).');
    }
    this.#loads.open();
    const keys = possibleKeysOf(name);
    const key = keys[0]!;
    const operation = new PendingOperation(key, PRIORITY.high, pin);
    this.operations.add(operation);

    const queued = this.#readAndQueue(name, blob, operation, this.#lastQueued.get(key));
    const last = queued.catch(() => {});
    this.#lastQueued.set(key, last);
    void last.then(() => {
      if (this.#lastQueued.get(key) === last) this.#lastQueued.delete(key);
    });

    const { writing } = await queued;
    if (!writing) return false;
    const writeError = await writing;
    this.#loads.tabs.broadcast(['invalidate', keys]);
    if (writeError && operation.isPinning) throw notStored(name, writeError);
    return !writeError;
  }

  async #readAndQueue(
    name: string,
    blob: Blob,
    operation: PendingOperation,
    previous?: Promise<unknown>,
  ) {
    const loads = this.#loads;
    try {
      await previous;
      const picture = await readLocalFile(name, blob, loads.settings);
      if (picture.unstorable) throw failure('decode', name, picture.unstorable);
      if (operation.isOver) return {};

      const keys = possibleKeysOf(name);
      const { isInvalidated, isPinning, startedAt } = operation;
      if (isInvalidated) picture.expires = INVALIDATED;
      const request = { ...createRequest(name, {}), key: operation.key, id: operation.key };
      const write = { picture, startedAt, isPinned: isPinning, replaces: keys };
      // The jobs that `loads.put` starts read the disk only after this write.
      const writing = loads.disk.write(request, write);
      if (loads.isOpen) loads.put(keys, picture);
      return { writing };
    } finally {
      this.operations.delete(operation);
    }
  }
}
