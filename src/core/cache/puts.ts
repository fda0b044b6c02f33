import { openLocal } from './formats/localFile.ts';
import type { Loads } from './loads/loads.ts';
import { Errand, Errands } from './pendingOperations.ts';
import { INVALIDATED } from './picture.ts';
import { PRIORITY } from './priority.ts';
import { createRequest, failure, notStored, readingsOf } from './request.ts';
import type { PutOptions } from './types.ts';

/** The app's own images. Those for one key take effect in the order in which they were given. */
export class Puts {
  readonly errands = new Errands();
  readonly #loads: Loads;
  /** By key, when the last one will have been handed to the disk. */
  readonly #lastHandover = new Map<string, Promise<unknown>>();

  constructor(loads: Loads) {
    this.#loads = loads;
  }

  /** Resolves when all so far have been handed to the disk, or have failed. */
  get handedOver(): Promise<unknown> {
    return Promise.all(this.#lastHandover.values());
  }

  /** When those under way for `key` will have been handed over, if there are any. */
  handoverOf(key: string): Promise<unknown> | undefined {
    return this.#lastHandover.get(key);
  }

  async put(name: string, blob: Blob, { pin }: PutOptions): Promise<boolean> {
    if (typeof name !== 'string' || name === '') throw new TypeError('put needs a key.');
    if (typeof blob?.arrayBuffer !== 'function') {
      throw new TypeError('put needs a Blob or a File. Wrap bytes in new Blob([bytes]).');
    }
    this.#loads.open();
    const keys = readingsOf(name);
    const key = keys[0]!;
    const errand = new Errand(key, PRIORITY.high, pin);
    this.errands.add(errand);

    const handover = this.#handOver(name, blob, errand, this.#lastHandover.get(key));
    const last = handover.catch(() => {});
    this.#lastHandover.set(key, last);
    void last.then(() => {
      if (this.#lastHandover.get(key) === last) this.#lastHandover.delete(key);
    });

    const { writing } = await handover;
    if (!writing) return false;
    const refusal = await writing;
    this.#loads.tabs.tell(['invalidate', keys]);
    if (refusal && errand.isPinning) throw notStored(name, refusal);
    return !refusal;
  }

  async #handOver(name: string, blob: Blob, errand: Errand, previous?: Promise<unknown>) {
    const loads = this.#loads;
    try {
      await previous;
      const picture = await openLocal(name, blob, loads.settings);
      if (picture.unstorable) throw failure('decode', name, picture.unstorable);
      if (errand.isOver) return {};

      const keys = readingsOf(name);
      const { isInvalidated, isPinning, startedAt } = errand;
      if (isInvalidated) picture.expires = INVALIDATED;
      const request = { ...createRequest(name, {}), key: errand.key, id: errand.key };
      const write = { picture, startedAt, isPinned: isPinning, replaces: keys };
      // The jobs that `loads.put` starts read the disk only after this write.
      const writing = loads.disk.write(request, write);
      if (loads.isOpen) loads.put(keys, picture);
      return { writing };
    } finally {
      this.errands.delete(errand);
    }
  }
}
