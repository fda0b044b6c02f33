export const IMAGES = 'images';
export const USAGE = 'usage';
export const STATE = 'state';
export const USED_AT = 'usedAt';

/**
 * Raise this only when stores or indexes must change. An upgrade locks out the tabs of older
 * releases, so that even their `clear()` fails. Records have a version of their own.
 */
const SCHEMA_VERSION = 1;

/** An IndexedDB connection that reopens after it is closed or its database is deleted. */
export class Database {
  readonly #name: string;
  #connection?: Promise<IDBDatabase>;
  #isClosed = false;

  constructor(name: string) {
    this.#name = name;
    // Opening takes about as long as a first render, so start it early.
    this.#connect().catch(ignore);
  }

  /** Runs `work` in one transaction. For `readwrite`, resolves after the commit. */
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

  /** Whether the database exists. This works even if it cannot be opened. */
  async exists(): Promise<boolean> {
    try {
      return (await indexedDB.databases()).some(({ name }) => name === this.#name);
    } catch {
      return false;
    }
  }

  /** Closes the connection. Each later transaction opens and closes one of its own. */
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

/**
 * idb-keyval has this too. Sharing that module with the tree's persistence, which loads on demand,
 * makes esbuild put all that the tree uses of it into the first download of every image.
 */
export function promisifyRequest<T = undefined>(
  request: IDBRequest<T> | IDBTransaction,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const target = request as IDBRequest<T> & IDBTransaction;
    target.onsuccess = target.oncomplete = () => resolve(target.result);
    target.onerror = target.onabort = () => reject(target.error);
  });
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
  // An open connection would block a deletion, or an upgrade in another tab, for ever.
  database.onversionchange = () => database.close();
  return database;
}

/** Creates an error whose message can follow "could not be stored: ". */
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

/** Wraps an error from IndexedDB, whose own message is often empty. */
export function explain(cause: unknown): Error {
  const message = isQuotaError(cause)
    ? "the browser's storage quota is used up"
    : `IndexedDB failed (${cause})`;
  return storageError(message, (cause as Error | null)?.name ?? 'Error', cause);
}
