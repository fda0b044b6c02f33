import type { Picture } from '../picture.ts';
import { byRank, type Ranked } from '../priority.ts';
import { IMAGES, USAGE, type Database } from './database.ts';
import { createDeadline, type Deadline } from './deadline.ts';
import { getRecords } from './getRecords.ts';
import { fromRecord, toDiskKeys, type ImageRecord, type UsageRecord } from './records.ts';

/** The first batch is small so that the first images show soon. */
const FIRST_BATCH = 16;
/** Later ones are about this large, so that one is decoded while the next is read. */
const BATCH_BYTES = 3_000_000;
const PATIENCE_MS = 2000;

interface Read {
  id: string;
  task: Ranked;
  resolve(picture: Picture | undefined): void;
}

/** Gathers reads into batches, since a transaction costs far more than a `get`. */
export class Reader {
  /** A change that reads must not overtake. */
  barrier?: Promise<unknown>;
  readonly #database: Database;
  readonly #deadline: Deadline;
  #waiting: Read[] = [];
  #isReading = false;

  constructor(database: Database, onRecover: () => void) {
    this.#database = database;
    this.#deadline = createDeadline(PATIENCE_MS, onRecover);
  }

  read(id: string, task: Ranked): Promise<Picture | undefined> {
    if (!this.#isReading) queueMicrotask(() => void this.#drain());
    this.#isReading = true;
    return new Promise((resolve) => this.#waiting.push({ id, task, resolve }));
  }

  async #drain() {
    for (let size = FIRST_BATCH; this.#waiting.length > 0;) {
      const batch = this.#waiting.sort(byRank).splice(0, size);
      const pictures = await this.#deadline(this.#readNow(batch.map(({ id }) => id)));
      let bytes = 0;
      batch.forEach(({ resolve }, at) => {
        bytes += pictures?.[at]?.bytes.length ?? 0;
        resolve(pictures?.[at]);
      });
      size = Math.max(FIRST_BATCH, (batch.length * BATCH_BYTES) / bytes);
    }
    this.#isReading = false;
  }

  async #readNow(ids: string[]): Promise<(Picture | undefined)[]> {
    await this.barrier;
    const keys = await toDiskKeys(ids);
    const pictures = (await this.#getMany<ImageRecord>(IMAGES, keys)).map(fromRecord);

    const stale = [...keys.keys()].filter((at) => pictures[at]?.isFresh === false);
    if (stale.length > 0) {
      const staleKeys = stale.map((at) => keys[at]!);
      const usages = await this.#getMany<UsageRecord>(USAGE, staleKeys);
      stale.forEach((at, nth) => (pictures[at]!.expires = usages[nth]?.expires ?? 0));
    }
    return pictures;
  }

  #getMany<T>(name: string, keys: string[]) {
    return this.#database.transact([name], 'readonly', (store) => getRecords<T>(store!, keys));
  }
}
