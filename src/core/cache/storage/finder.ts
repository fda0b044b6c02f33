import type { Picture } from '../picture.ts';
import { keyOfId, type ImageRequest } from '../request.ts';
import { IMAGES, USAGE, promisifyRequest, type Database } from './database.ts';
import { aliasesOf, fragmentRange, mayHaveViews, sizeSuffixOf, toDiskKeys } from './keys.ts';
import { fromRecord, isOfFirstRelease, type ImageRecord, type UsageRecord } from './records.ts';

/** Reads images by their id or by an alias (see `aliasesOf`). No method rejects. */
export class Finder {
  /** The alias under which each id was found, so that uses and removals reach that record. */
  readonly foundAliases = new Map<string, string>();
  /** The disk keys of damaged records, which must be rewritten instead of renewed. */
  readonly damaged = new Set<string>();
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  async find(requests: ImageRequest[]): Promise<(Picture | undefined)[]> {
    const pictures = await this.get(requests.map(({ id }) => id));
    const searches = [];
    for (const [at, request] of requests.entries()) {
      if (pictures[at] || !mayBeElsewhere(request)) continue;
      searches.push(this.#findElsewhere(request).then((result) => (pictures[at] = result)));
    }
    await Promise.all(searches);
    return pictures;
  }

  /** Reads the undamaged pictures that are stored under exactly these ids. */
  async get(ids: string[]): Promise<(Picture | undefined)[]> {
    try {
      return await this.#read(await toDiskKeys(ids));
    } catch {
      if (ids.length === 1) return [undefined];
      // One record that cannot be read fails its whole transaction.
      return (await Promise.all(ids.map((id) => this.get([id])))).flat();
    }
  }

  /** Whether each image has a record, without reading its bytes. */
  async areListed(requests: ImageRequest[]): Promise<boolean[]> {
    const isListed = async (store: IDBObjectStore, key: string) =>
      !this.damaged.has(key) && (await promisifyRequest(store.getKey(key))) !== undefined;
    const diskKeysOf = (request: ImageRequest) =>
      toDiskKeys([request.id, this.foundAliases.get(request.id) ?? [], aliasesOf(request)].flat());
    try {
      const keyLists = await Promise.all(requests.map(diskKeysOf));
      const result = await this.#database.transact([USAGE], 'readonly', (store) =>
        Promise.all(keyLists.map((keys) => Promise.all(keys.map((key) => isListed(store!, key))))),
      );
      return result.map((flags) => flags.includes(true));
    } catch {
      return requests.map(() => false);
    }
  }

  async #findElsewhere(request: ImageRequest) {
    const first = async (ids: string[]) => {
      const pictures = await this.get(ids);
      const at = pictures.findIndex(Boolean);
      return { alias: ids[at], picture: pictures[at] };
    };
    let result = await first(aliasesOf(request));
    if (!result.picture && mayHaveViews(request)) {
      result = await first(await this.#anyViewOf(request).catch(() => []));
      if (!result.picture?.type.includes('svg')) return undefined;
    }
    if (result.alias) this.foundAliases.set(request.id, result.alias);
    return result.picture;
  }

  /** The id, if any, under which the first release stored this image for some fragment. */
  #anyViewOf({ id, key }: ImageRequest) {
    return this.#database.transact([USAGE], 'readonly', async (store) => {
      const ids = store!.getAllKeys(fragmentRange(key));
      const usages = await promisifyRequest<UsageRecord[]>(store!.getAll(fragmentRange(key)));
      const isView = (other: string, at: number) =>
        isOfFirstRelease(usages[at]!) &&
        sizeSuffixOf(other) === sizeSuffixOf(id) &&
        // A query is hashed in the disk key, so such a key cannot be used as an id.
        !keyOfId(other).includes('?');
      return (ids.result as string[]).filter(isView).slice(0, 1);
    });
  }

  async #read(keys: string[]) {
    const records = await this.#getMany<ImageRecord>(IMAGES, keys);
    const pictures = records.map((record, at) => {
      const picture = fromRecord(record);
      if (record !== undefined && !picture) this.damaged.add(keys[at]!);
      else this.damaged.delete(keys[at]!);
      return picture;
    });

    const stale = [...keys.keys()].filter((at) => pictures[at]?.isFresh === false);
    const staleKeys = stale.map((at) => keys[at]!);
    const usages = await this.#getMany<UsageRecord>(USAGE, staleKeys);
    stale.forEach((at, nth) => (pictures[at]!.expires = usages[nth]?.expires ?? 0));
    return pictures;
  }

  async #getMany<T>(name: string, keys: string[]) {
    if (keys.length === 0) return [];
    return this.#database.transact([name], 'readonly', (store) => getRecords<T>(store!, keys));
  }
}

const mayBeElsewhere = (request: ImageRequest) =>
  mayHaveViews(request) || aliasesOf(request).length > 0;

/** From this many keys on, it is faster to scan the stored keys first and read ranges. */
const MIN_KEYS_SCANNED = 100;
/** The scan is abandoned if fewer than one in this many stored keys is requested. */
const MAX_SPARSENESS = 8;

/** Reads adjacent keys with one request, because a request costs more than a small record. */
async function getRecords<T>(store: IDBObjectStore, keys: string[]): Promise<(T | undefined)[]> {
  const records = new Map<string, T>();
  const read = async (run: string[]) => {
    const result = await promisifyRequest<T[]>(store.getAll(rangeOf(run)));
    result.forEach((record, at) => records.set(run[at]!, record));
  };
  await Promise.all(((await findRuns(store, keys)) ?? keys.map((key) => [key])).map(read));
  return keys.map((key) => records.get(key));
}

/** Groups the requested keys that exist into runs of adjacent keys. */
async function findRuns(store: IDBObjectStore, keys: string[]) {
  if (keys.length < MIN_KEYS_SCANNED) return;
  const limit = keys.length * MAX_SPARSENESS;
  const stored = await promisifyRequest(store.getAllKeys(rangeOf([...keys].sort()), limit));
  if (stored.length === limit) return;

  const wanted = new Set(keys);
  const runs: string[][] = [];
  let run: string[] | undefined;
  for (const key of stored as string[]) {
    if (!wanted.has(key)) run = undefined;
    else if (run) run.push(key);
    else runs.push((run = [key]));
  }
  return runs;
}

const rangeOf = (sorted: string[]) => IDBKeyRange.bound(sorted[0], sorted.at(-1));
