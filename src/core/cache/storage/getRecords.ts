import { promisifyRequest } from 'idb-keyval';

/** From this many keys on, it pays to ask first how they lie in the store. */
const MIN_KEYS_SCANNED = 100;
/** The scan is given up where fewer than one key in this many is wanted. */
const MAX_SPARSENESS = 8;

/** Reads neighbours with one request, since a request costs more than a small record does. */
export async function getRecords<T>(
  store: IDBObjectStore,
  keys: string[],
): Promise<(T | undefined)[]> {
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
