// The changes other than writes. Each has a way that only deletes, for a disk that is full.
import { keyOfId } from '../request.ts';
import { isOutOfRoom } from './database.ts';
import { isUrl } from './keys.ts';
import { isOfFirstRelease } from './records.ts';
import { placeIn, type Item, type Work } from './transactions.ts';
import type { Writer } from './writer.ts';

/** A change to the images with these disk keys, and to their thumbnails. */
export type Chore = (writer: Writer, keys: string[]) => Promise<void>;

export const remove: Chore = ({ books }, keys) =>
  books.delete(async (ledger) => {
    for (const { key } of await ledger.familiesOf(keys)) ledger.delete(key);
  });

export const removeThumbnails: Chore = ({ books }, keys) =>
  books.delete(async (ledger) => {
    for (const { key } of await ledger.familiesOf(keys))
      if (key !== keyOfId(key)) ledger.delete(key);
  });

export const retainOnly: Chore = ({ books }, keys) => {
  const kept = new Set(keys);
  const isKept = ({ key, usage }: Item) =>
    kept.has(keyOfId(key)) ||
    (isOfFirstRelease(usage) && isUrl(key) && kept.has(keyOfId(key).split('#')[0]!));
  return books.delete(async (ledger) => {
    for (const item of await ledger.list()) if (!isKept(item)) ledger.delete(item.key);
  });
};

export const clear: Chore = async ({ books }) => {
  await books.delete((ledger) => ledger.clear());
  // A full disk could not note the time, by which other tabs know to drop their downloads.
  await books.change(() => {}).catch(() => {});
};

export const invalidate: Chore = async (writer, keys) => {
  const mark: Work<void> = async (ledger) => {
    const family = await ledger.familiesOf(keys);
    await Promise.all(family.map(({ key }) => ledger.invalidate(key)));
  };
  const noRoom = await tryWithRoom(writer, keys, mark);
  if (!noRoom) return;
  const hasPins = await writer.books.delete(async (ledger) => {
    const family = await ledger.familiesOf(keys);
    for (const { key, usage } of family) if (!usage.pinned) ledger.delete(key);
    return family.some(({ usage }) => usage.pinned);
  });
  if (hasPins) throw noRoom;
};

export const unpin: Chore = async (writer, keys) => {
  const forEachPin =
    (action: 'release' | 'delete'): Work<void> =>
    async (ledger) => {
      for (const { key, usage } of await ledger.familiesOf(keys)) {
        if (!usage.pinned) continue;
        if (action === 'delete') ledger.delete(key);
        else ledger.amend(key, placeIn('normal', writer.now()));
      }
    };
  const noRoom = await tryWithRoom(writer, keys, forEachPin('release'));
  // Nothing else can make way, so these would be the next to be evicted.
  if (noRoom) await writer.books.delete(forEachPin('delete'));
};

export async function supersede(writer: Writer, keys: string[], checksum: number): Promise<void> {
  const pinned = await writer.books.delete(async (ledger) => {
    const kept = [];
    for (const item of await ledger.familiesOf(keys)) {
      if ((await ledger.checksumOf(item)) === checksum) continue;
      if (item.usage.pinned) kept.push(item.key);
      else ledger.delete(item.key);
    }
    return kept;
  });
  if (pinned.length === 0) return;
  await tryWithRoom(writer, pinned, async (ledger) => {
    await ledger.lookUp(pinned);
    await Promise.all(pinned.map((key) => ledger.invalidate(key)));
  });
}

/** Makes a change that adds no image. Returns the browser's error if there is no room even so. */
async function tryWithRoom({ books, quota }: Writer, keys: string[], work: Work<void>) {
  try {
    await quota.withRoom({ bytes: 0, tier: 'normal', keys }, () => books.change(work));
    return undefined;
  } catch (error) {
    if (!isOutOfRoom(error)) throw error;
    return error;
  }
}
