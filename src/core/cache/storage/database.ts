import { promisifyRequest } from 'idb-keyval';

export const IMAGES = 'images';
export const USAGE = 'usage';
export const STATE = 'state';
export const USED_AT = 'usedAt';

/** Raised only when stores or indexes change. Records carry a version of their own. */
const SCHEMA_VERSION = 1;

/** A connection that opens again after it is closed, or its database deleted. */
export class Database {
  readonly #name: string;
  #connection?: Promise<IDBDatabase>;

  constructor(name: string) {
    this.#name = name;
    // Opening takes as long as a first render, so the two overlap.
    this.#connect().catch(() => {});
  }

  /** Runs `work` in one transaction. A writing one has committed when this resolves. */
  async transact<T>(
    names: string[],
    mode: IDBTransactionMode,
    work: (...stores: IDBObjectStore[]) => Promise<T>,
  ): Promise<T> {
    const begin = (database: IDBDatabase) => database.transaction(names, mode);
    let transaction: IDBTransaction;
    try {
      transaction = begin(await (this.#connection ?? this.#connect()));
    } catch {
      transaction = begin(await this.#connect());
    }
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

  #connect() {
    return (this.#connection = open(this.#name));
  }
}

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
