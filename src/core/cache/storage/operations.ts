// The operations other than reading and writing an image. Each change can fall back to only
// deleting, which a full disk allows.
import { keyOfId } from '../request.ts';
import { isQuotaError, USAGE, promisifyRequest, type Database } from './database.ts';
import { isUrl } from './keys.ts';
import { isOfFirstRelease, type UsageRecord } from './records.ts';
import { evictionFields, type Item, type Work } from './transactions.ts';
import type { Writer } from './writer.ts';

/** A change to the images with these disk keys, and to their thumbnails. */
export type DiskOperation = (writer: Writer, keys: string[]) => Promise<void>;

/** It uses a read-only transaction, which works on a full disk too. */
export const listUsages = (database: Database): Promise<UsageRecord[]> =>
  database.transact([USAGE], 'readonly', (store) => promisifyRequest(store!.getAll()));

export const remove: DiskOperation = ({ transactions }, keys) =>
  transactions.deleteOnly(async (index) => {
    for (const { key } of await index.listAllSizes(keys)) index.delete(key);
  });

export const removeThumbnails: DiskOperation = ({ transactions }, keys) =>
  transactions.deleteOnly(async (index) => {
    for (const { key } of await index.listAllSizes(keys))
      if (key !== keyOfId(key)) index.delete(key);
  });

export const retainOnly: DiskOperation = ({ transactions }, keys) => {
  const kept = new Set(keys);
  const isKept = ({ key, usage }: Item) =>
    kept.has(keyOfId(key)) ||
    (isOfFirstRelease(usage) && isUrl(key) && kept.has(keyOfId(key).split('#')[0]!));
  return transactions.deleteOnly(async (index) => {
    for (const item of await index.list()) if (!isKept(item)) index.delete(item.key);
  });
};

export const clear: DiskOperation = async ({ transactions }) => {
  await transactions.deleteOnly((index) => index.clear());
  // On a full disk `clearedAt` was not saved. Other tabs need it to discard their downloads.
  await transactions.change(() => {}).catch(() => {});
};

export const invalidate: DiskOperation = async (writer, keys) => {
  const mark: Work<void> = async (index) => {
    const items = await index.listAllSizes(keys);
    await Promise.all(items.map(({ key }) => index.invalidate(key)));
  };
  const error = await changeWithEviction(writer, keys, mark);
  if (!error) return;
  const hasPins = await writer.transactions.deleteOnly(async (index) => {
    const items = await index.listAllSizes(keys);
    for (const { key, usage } of items) if (!usage.pinned) index.delete(key);
    return items.some(({ usage }) => usage.pinned);
  });
  if (hasPins) throw error;
};

export const unpin: DiskOperation = async (writer, keys) => {
  const forEachPin =
    (action: 'release' | 'delete'): Work<void> =>
    async (index) => {
      for (const { key, usage } of await index.listAllSizes(keys)) {
        if (!usage.pinned) continue;
        if (action === 'delete') index.delete(key);
        else index.update(key, evictionFields('normal', writer.now()));
      }
    };
  const error = await changeWithEviction(writer, keys, forEachPin('release'));
  // Nothing else can be evicted, so these images would be the next to go anyway.
  if (error) await writer.transactions.deleteOnly(forEachPin('delete'));
};

export async function supersede(writer: Writer, keys: string[], checksum: number): Promise<void> {
  const pinned = await writer.transactions.deleteOnly(async (index) => {
    const kept = [];
    for (const item of await index.listAllSizes(keys)) {
      if ((await index.checksumOf(item)) === checksum) continue;
      if (item.usage.pinned) kept.push(item.key);
      else index.delete(item.key);
    }
    return kept;
  });
  if (pinned.length === 0) return;
  await changeWithEviction(writer, pinned, async (index) => {
    await index.lookUp(pinned);
    await Promise.all(pinned.map((key) => index.invalidate(key)));
  });
}

/** Makes a change that adds no image. Returns the quota error if it fails even after eviction. */
async function changeWithEviction(
  { transactions, quota }: Writer,
  keys: string[],
  work: Work<void>,
) {
  try {
    await quota.retryWithEviction({ bytes: 0, tier: 'normal', keys }, () =>
      transactions.change(work),
    );
    return undefined;
  } catch (error) {
    if (!isQuotaError(error)) throw error;
    return error;
  }
}
