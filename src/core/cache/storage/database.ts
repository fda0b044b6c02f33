import { promisifyRequest } from 'idb-keyval';

export const IMAGES = 'images';
export const USAGE = 'usage';
export const STATE = 'state';
export const USED_AT = 'usedAt';

/**
 * Raised only when stores or indexes must change: an upgrade locks tabs of older releases out, and
 * their `clear()` with them. Records carry a version of their own.
 */
const SCHEMA_VERSION = 1;

/** A connection that opens again after it is closed, or its database deleted. */
export class Database {
  readonly #name: string;
  #connection?: Promise<IDBDatabase>;
  #isClosed = false;

  constructor(name: string) {
    this.#name = name;
    // Opening takes as long as a first render, so the two overlap.
    this.#connect().catch(ignore);
  }

  /** Runs `work` in one transaction. A writing one has committed when this resolves. */
  async transact<T>(
    names: string[],
    mode: IDBTransactionMode,
    work: (...stores: IDBObjectStore[]) => Promise<T>,
  ): Promise<T> {
    const transaction = await this.#begin(names, mode);
    const committed = mode === 'readwrite' && promisifyRequest(transaction);
    const working = work(...names.map((name) => transaction.objectStore(name)));
    try {
      return (await Promise.all([working, committed]))[0];
    } catch (error) {
      // An exception in `work` would otherwise commit half of it.
      try {
        transaction.abort();
      } catch {
        // It has ended already.
      }
      throw transaction.error ?? error;
    }
  }

  /** Whether there is such a database, for when it cannot be used. */
  async exists(): Promise<boolean> {
    try {
      return (await indexedDB.databases()).some(({ name }) => name === this.#name);
    } catch {
      return false;
    }
  }

  /** From now on a connection lasts for one transaction. */
  close(): void {
    this.#isClosed = true;
    void this.#connection?.then((database) => database.close(), ignore);
    this.#connection = undefined;
  }

  async #begin(names: string[], mode: IDBTransactionMode) {
    const connection = this.#connect();
    try {
      return (await connection).transaction(names, mode);
    } catch {
      // Transactions that fail together share the next connection.
      if (this.#connection === connection) this.#connection = undefined;
      return (await this.#connect()).transaction(names, mode);
    } finally {
      if (this.#isClosed) this.close();
    }
  }

  #connect() {
    return (this.#connection ??= open(this.#name));
  }
}

const ignore = () => {};

async function open(name: string) {
  const request = indexedDB.open(name, SCHEMA_VERSION);
  request.onupgradeneeded = () => {
    request.result.createObjectStore(IMAGES);
    request.result.createObjectStore(USAGE).createIndex(USED_AT, USED_AT);
    request.result.createObjectStore(STATE);
  };
  const database = await promisifyRequest(request);
  // An open connection would hold up a deletion, or an upgrade in another tab, for ever.
  database.onversionchange = () => database.close();
  return database;
}

/** Why the disk did not do as asked. The message can follow "could not be stored: ". */
export function storageError(message: string, name: string, cause?: unknown): Error {
  const error = new Error(message, cause === undefined ? undefined : { cause });
  error.name = name;
  return error;
}

const QUOTA_EXCEEDED = 'QuotaExceededError';

export const isQuotaError = (error: unknown): boolean =>
  (error as Error | null)?.name === QUOTA_EXCEEDED;

export const quotaError = (message: string): Error => storageError(message, QUOTA_EXCEEDED);

export const timeoutError = (): Error => storageError('IndexedDB does not answer', 'TimeoutError');

/** Words for what IndexedDB threw, whose own message is often empty. */
export function explain(cause: unknown): Error {
  const message = isQuotaError(cause)
    ? "the browser's storage quota is used up"
    : `IndexedDB failed (${cause})`;
  return storageError(message, (cause as Error | null)?.name ?? 'Error', cause);
}
