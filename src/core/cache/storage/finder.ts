import { promisifyRequest } from 'idb-keyval';
import type { Picture } from '../picture.ts';
import { keyOfId, type ImageRequest } from '../request.ts';
import { IMAGES, USAGE, type Database } from './database.ts';
import { aliasesOf, fragmentRange, mayHaveViews, sizeSuffixOf, toDiskKeys } from './keys.ts';
import { fromRecord, isOfFirstRelease, type ImageRecord, type UsageRecord } from './records.ts';

/** Finds images under whichever key they were stored. No method rejects. */
export class Finder {
  /** By id, the alias under which an image was found, so that uses and removals reach it. */
  readonly foundAliases = new Map<string, string>();
  /** The disk keys whose records proved damaged, and so cannot be renewed. */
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

  /** The sound pictures that are stored under just these ids. */
  async get(ids: string[]): Promise<(Picture | undefined)[]> {
    try {
      return await this.#read(await toDiskKeys(ids));
    } catch {
      if (ids.length === 1) return [undefined];
      // One record that cannot be read fails its whole transaction.
      return (await Promise.all(ids.map((id) => this.get([id])))).flat();
    }
  }

  /** Whether each image has a record. It reads none of them. */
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
        // Behind a `?` the disk key is a hash, and no id.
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

/** From this many keys on, it pays to ask first how they lie in the store. */
const MIN_KEYS_SCANNED = 100;
/** The scan is given up where fewer than one key in this many is wanted. */
const MAX_SPARSENESS = 8;

/** Reads neighbours with one request, since a request costs more than a small record does. */
async function getRecords<T>(store: IDBObjectStore, keys: string[]): Promise<(T | undefined)[]> {
  const records = new Map<string, T>();
  const read = async (run: string[]) => {
    const result = await promisifyRequest<T[]>(store.getAll(rangeOf(run)));
    result.forEach((record, at) => records.set(run[at]!, record));
  };
  await Promise.all(((await findRuns(store, keys)) ?? keys.map((key) => [key])).map(read));
  return keys.map((key) => records.get(key));
}

/** The stored ones among `keys`, in runs that no other key interrupts. */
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
