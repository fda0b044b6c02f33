import type { Prioritized } from '../priority.ts';
import { keyOfId, type ImageRequest } from '../request.ts';
import { Database, explain, timeoutError, storageError } from './database.ts';
import { Finder } from './finder.ts';
import { toDiskKeys } from './keys.ts';
import { Reader, type Lookup } from './reader.ts';
import { Watchdog } from './watchdog.ts';
import { Writer, type WriteError, type Write } from './writer.ts';
import { remove, removeThumbnails, supersede, type DiskOperation } from './operations.ts';

export type { Lookup, WriteError, Write };

/** How long a component waits to learn which images are stored. */
const URGENT_TIMEOUT_MS = 1000;

/**
 * The entry point to the images in IndexedDB. Every call settles, even if the disk hangs. Only the
 * changes that an app asks for can reject, because it must know whether images remain.
 */
export class ImageStore {
  readonly #database: Database;
  readonly #finder: Finder;
  readonly #reader: Reader;
  readonly #writer: Writer;
  readonly #urgentWatchdog = new Watchdog(URGENT_TIMEOUT_MS);
  #isClosed = false;

  /** `onRecover` is called when the disk responds again after reads have timed out. */
  constructor(name: string, maxBytes: number, onRecover: () => void) {
    this.#database = new Database(name);
    this.#finder = new Finder(this.#database);
    this.#reader = new Reader(this.#finder, onRecover);
    this.#writer = new Writer(this.#database, maxBytes, this.#finder.damaged);
  }

  read(request: ImageRequest, job: Prioritized): Promise<Lookup> {
    if (this.#isClosed) return Promise.resolve({});
    if (this.#writer.flush(request.id)) this.#reader.barrier = this.#writer.idle;
    return this.#reader.read(request, job);
  }

  /** Records a use, which delays the image's eviction. */
  touch({ id }: ImageRequest): void {
    if (this.#isClosed) return;
    const alias = this.#finder.foundAliases.get(id);
    if (alias) this.#writer.touch(alias);
    this.#writer.touch(id);
  }

  /** Resolves to the error if the image was not stored, and otherwise to undefined. */
  async write({ id }: ImageRequest, write: Write): Promise<WriteError> {
    if (this.#isClosed) return storageError('the cache is closed', 'InvalidStateError');
    const replaces = write.replaces && this.#withAliases(write.replaces);
    const writing = this.#writer.write(id, { ...write, replaces });
    if (replaces) this.#reader.barrier = this.#writer.idle;
    return writing;
  }

  /** Whether each image has a record. With `isUrgent`, it does not wait for ordinary writes. */
  whichAreStored(requests: ImageRequest[], { isUrgent = false } = {}): Promise<boolean[]> {
    const query = () => this.#finder.areListed(requests);
    const none = () => requests.map(() => false);
    if (!isUrgent) return this.#writer.runInOrder(query, none);
    return this.#urgentWatchdog.race(Promise.resolve(this.#reader.barrier).then(query), none);
  }

  /** Whether any of the keys has an undamaged image. */
  has(keys: string[]): Promise<boolean> {
    const query = async () => (await this.#finder.get(this.#withAliases(keys))).some(Boolean);
    return this.#writer.runInOrder(query, () => false);
  }

  /** Reads the database after all earlier changes. If that fails or hangs, it gives `fallback`. */
  query<T>(read: (database: Database) => Promise<T>, fallback: T): Promise<T> {
    return this.#writer.runInOrder(
      () => read(this.#database).catch(() => fallback),
      () => fallback,
    );
  }

  remove(keys: string[]): Promise<void> {
    return this.change('removed', keys, remove);
  }

  /** Deletes the sizes whose checksum differs, or invalidates them if pinned. It never rejects. */
  async supersede(key: string, checksum: number): Promise<void> {
    const operation: DiskOperation = (writer, keys) => supersede(writer, keys, checksum);
    if (!this.#isClosed) await this.change('replaced', [key], operation).catch(() => {});
  }

  /** Drops every size of the image but the original. It never rejects. */
  async removeThumbnails(key: string): Promise<void> {
    if (this.#isClosed) return;
    await this.change('removed', [key], removeThumbnails).catch(() => {});
  }

  /** Finishes pending changes. Afterwards images cannot be read or written, but can be removed. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#writer.recordUses();
    const close = () => this.#database.close();
    await this.#writer.runInOrder(async () => close(), close);
  }

  /** Runs an operation that all later reads and writes wait for. `done` names it in an error. Callers
   * import the operation, so that components do not ship those that only the app's methods use. */
  async change(done: string, keys: string[], operation: DiskOperation): Promise<void> {
    const run = async () => {
      try {
        await operation(this.#writer, await toDiskKeys(this.#withAliases(keys)));
        return undefined;
      } catch (error) {
        // If there is no database, no image remains and the change has succeeded.
        return (await this.#database.exists()) ? explain(error) : undefined;
      }
    };
    const changing = this.#writer.runInOrder<WriteError>(run, timeoutError);
    this.#reader.barrier = this.#writer.idle;
    const writeError = await changing;
    if (!writeError) return;
    const message = `Stored images could not be ${done}: ${writeError.message}.`;
    throw storageError(message, writeError.name, writeError.cause);
  }

  /** Adds the aliases under which these images, or their thumbnails, were found. */
  #withAliases(keys: string[]) {
    const named = new Set(keys);
    for (const [id, alias] of this.#finder.foundAliases) {
      if (named.has(id) || named.has(keyOfId(id))) named.add(alias);
    }
    return [...named];
  }
}
