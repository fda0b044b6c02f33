// What only an app asks of the disk.
import { promisifyRequest } from 'idb-keyval';
import { INVALIDATED } from '../picture.ts';
import { RANK } from '../priority.ts';
import { keyOfId } from '../request.ts';
import type { Disk } from './disk.ts';
import { withLedger, type Ledger } from './ledger.ts';
import type { ImageRecord } from './records.ts';

/** Whether one of the images is stored and sound. */
export async function isOnDisk(disk: Disk, ids: string[]): Promise<boolean> {
  await disk.inTurn(async () => {});
  const pictures = await Promise.all(ids.map((id) => disk.read(id, { rank: RANK.high })));
  return pictures.some(Boolean);
}

export function invalidateOnDisk(disk: Disk, keys: string[]): Promise<void> {
  return disk.revoke(keys, async (ledger, key) => {
    const record = await promisifyRequest<ImageRecord | undefined>(ledger.images.get(key));
    if (record) ledger.images.put({ ...record, expires: INVALIDATED }, key);
    await ledger.amend(key, { expires: INVALIDATED });
  });
}

export function retainOnDisk(disk: Disk, keys: string[]): Promise<void> {
  return disk.change(keys, async (ledger, diskKeys) => {
    const kept = new Set(diskKeys);
    const others = (await ledger.keys()).filter((key) => !kept.has(keyOfId(key)));
    await Promise.all(others.map((key) => ledger.delete(key)));
  });
}

export function clearDisk(disk: Disk): Promise<void> {
  return disk.change([], async ({ images, usage, state }) => {
    images.clear();
    usage.clear();
    state.bytes = 0;
    state.clearedAt = Date.now();
  });
}

export async function measureDisk(disk: Disk): Promise<{ count: number; bytes: number }> {
  const measure = async (ledger: Ledger) => ({
    count: await promisifyRequest(ledger.usage.count()),
    bytes: ledger.state.bytes,
  });
  return (await disk.inTurn(() => withLedger(disk.database, measure))) ?? { count: 0, bytes: 0 };
}
