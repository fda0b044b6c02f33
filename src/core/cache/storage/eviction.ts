// Decides which images are stored and which are evicted, within `maxBytes` and the quota.
import type { Picture } from '../picture.ts';
import { keyOfId } from '../request.ts';
import { isQuotaError, quotaError, storageError } from './database.ts';
import { sizeOf, tierOf, totalSizeOf, type Tier, type UsageRecord } from './records.ts';
import { evictionFields, type Transactions, type Item, type UsageIndex } from './transactions.ts';

/** A write whose ids have been converted to disk keys. */
export interface PendingWrite {
  key: string;
  picture: Picture;
  tier: Tier;
  startedAt: number;
  /** When the write was queued, which counts as the image's first use. */
  time: number;
  isRenewal: boolean;
  replaces: string[];
}

/** Stores the images that fit. Returns for each write its error, or undefined. */
export async function applyWrites(
  index: UsageIndex,
  pendingWrites: PendingWrite[],
  maxBytes: number,
): Promise<(Error | undefined)[]> {
  await dropReplaced(index, pendingWrites);
  await trim(index, maxBytes);
  await index.lookUp(pendingWrites.map(({ key }) => key));

  const writeErrors: (Error | undefined)[] = [];
  for (const pendingWrite of pendingWrites)
    writeErrors.push(await applyWrite(index, pendingWrite, maxBytes));
  return pendingWrites.map(({ key }, at) => {
    if (writeErrors[at] || index.usageOf(key)) return writeErrors[at];
    return quotaError(`later images evicted it to stay within maxBytes (${maxBytes})`);
  });
}

/** Deletes the images that the writes replace. A write inherits the pin of what it replaces. */
export async function dropReplaced(
  index: UsageIndex,
  pendingWrites: PendingWrite[],
): Promise<void> {
  const replacing = pendingWrites.filter(
    (pendingWrite) => pendingWrite.replaces.length > 0 && !predatesClear(index, pendingWrite),
  );
  const groups = await Promise.all(replacing.map(({ replaces }) => index.listAllSizes(replaces)));
  groups.forEach((items, at) => {
    if (items.some(({ usage }) => usage.pinned)) replacing[at]!.tier = 'pinned';
    for (const { key } of items) index.delete(key);
  });
}

/** Whether the write began before a `clear`, which may have happened in another tab. */
function predatesClear({ state: { clearedAt } }: UsageIndex, { startedAt }: PendingWrite) {
  // A time in the future means that the clock has been set back.
  return startedAt < clearedAt && clearedAt <= Date.now();
}

async function applyWrite(index: UsageIndex, pendingWrite: PendingWrite, maxBytes: number) {
  const { key, picture, time } = pendingWrite;
  if (predatesClear(index, pendingWrite))
    return storageError('the cache was cleared', 'AbortError');

  const existing = index.usageOf(key);
  const tier = existing ? higherOf(tierOf(existing), pendingWrite.tier) : pendingWrite.tier;
  if (existing && pendingWrite.isRenewal && canRenew(existing, picture)) {
    index.update(key, { expires: picture.expires, ...evictionFields(tier, time) });
    return undefined;
  }

  const size = picture.bytes.length;
  if (size > maxBytes) return quotaError(`it is larger than maxBytes (${maxBytes})`);
  const excess = index.state.bytes - sizeOf(existing) + size - maxBytes;
  if (excess > 0) {
    const { victims, isEnough } = await findVictims(index, excess, tier, key);
    const holders = tier === 'evictFirst' ? 'images in use' : 'pinned images';
    if (!isEnough) return quotaError(`${holders} leave it no room within maxBytes (${maxBytes})`);
    for (const victim of victims) index.delete(victim.key);
  }
  index.put(key, picture, tier, time);
  return undefined;
}

const TIERS: Tier[] = ['evictFirst', 'normal', 'pinned'];

const higherOf = (a: Tier, b: Tier) => (TIERS.indexOf(a) > TIERS.indexOf(b) ? a : b);

/** A renewal writes only the usage record, which can extend freshness but not shorten it. */
function canRenew(existing: UsageRecord, { checksum, expires }: Picture) {
  return (
    existing.checksum === checksum &&
    (expires >= existing.expires || existing.expires <= Date.now())
  );
}

/** Evicts down to `maxBytes`, which may be lower than in an earlier visit. */
async function trim(index: UsageIndex, maxBytes: number) {
  if (index.state.bytes <= maxBytes) return;
  // The stored total may be damaged, so recount before deleting anything.
  await index.recount();
  const { victims } = await findVictims(index, index.state.bytes - maxBytes, 'normal');
  for (const { key } of victims) index.delete(key);
}

/** Finds the images to evict, in order, to free `bytes`. */
async function findVictims(index: UsageIndex, bytes: number, tier: Tier, except?: string) {
  const victims: Item[] = [];
  let freed = 0;
  for await (const item of index.evictable(tier)) {
    if (freed >= bytes) break;
    if (item.key === except) continue;
    victims.push(item);
    freed += sizeOf(item.usage);
  }
  return { victims, isEnough: freed >= bytes };
}

/** One step evicts this share of the stored bytes, so that the next writes fit too. */
const STEP_SHARE = 0.1;
/** Space beyond an image's own size, for the database's pages and any excess over the quota. */
const SLACK_BYTES = 256_000;

export interface SpaceRequest {
  bytes: number;
  tier: Tier;
  /** The disk keys of the change. These images and their thumbnails are not evicted for it. */
  keys: string[];
}

/**
 * Frees space within the browser's quota. Browsers do not say how much is missing (Chromium's
 * estimate of the quota is a constant), so this evicts in steps, and only while that can help.
 */
export class Quota {
  readonly #transactions: Transactions;
  readonly #unrecordedUses: ReadonlyMap<string, number>;
  /** Set when an eviction did not help. Nothing more is evicted until a write succeeds. */
  #isEvictionUseless = false;

  /** `unrecordedUses` has the last-use times, by disk key, that could not be written yet. */
  constructor(transactions: Transactions, unrecordedUses: ReadonlyMap<string, number>) {
    this.#transactions = transactions;
    this.#unrecordedUses = unrecordedUses;
  }

  reset(): void {
    this.#isEvictionUseless = false;
  }

  /** Runs `change`, evicting and retrying on quota errors. Rejects if it cannot be made to fit. */
  async retryWithEviction<T>(request: SpaceRequest, change: () => Promise<T>): Promise<T> {
    let freed = 0;
    for (;;) {
      try {
        const result = await change();
        this.reset();
        return result;
      } catch (error) {
        if (!isQuotaError(error) || this.#isEvictionUseless) throw error;
        const step = await this.#evictStep(request, freed);
        if (step === 0) throw error;
        freed += step;
      }
    }
  }

  /** Returns the number of bytes evicted. */
  async #evictStep(request: SpaceRequest, freed: number) {
    const before = await usageOfOrigin();
    const step = await this.#transactions.deleteOnly(async (index) => {
      const victims = await this.#choose(index, request, request.bytes - freed);
      for (const { key } of victims) index.delete(key);
      return bytesOf(victims);
    });
    // Chromium's LevelDB backend frees the space of deleted values only at the next compaction.
    const isStillTaken = (await usageOfOrigin()) >= before;
    // If the change still fails after this much, the origin's other data is filling the quota.
    const shouldFit = freed + step >= request.bytes + SLACK_BYTES;
    this.#isEvictionUseless = step > 0 && (isStillTaken || shouldFit);
    return step;
  }

  async #choose(index: UsageIndex, { tier, keys }: SpaceRequest, missing: number) {
    const protectedKeys = new Set(keys.map(keyOfId));
    const canGo = ({ key, usage }: Item) =>
      !protectedKeys.has(keyOfId(key)) &&
      (tierOf(usage) === 'evictFirst' || (tier !== 'evictFirst' && !usage.pinned));
    const usedAt = ({ key, usage }: Item) => this.#unrecordedUses.get(key) ?? usage.usedAt;
    const candidates = (await index.list()).filter(canGo).sort((a, b) => usedAt(a) - usedAt(b));
    // Evict nothing for an image that would not fit even if all candidates were evicted.
    if (bytesOf(candidates) < missing) return [];

    const evictFirst = candidates.filter((item) => usedAt(item) < 0);
    const victims: Item[] = [];
    let wanted = index.state.bytes * STEP_SHARE;
    for (const item of evictFirst.length > 0 ? evictFirst : candidates) {
      if (wanted <= 0) break;
      victims.push(item);
      wanted -= sizeOf(item.usage);
    }
    return victims;
  }
}

const bytesOf = (items: Item[]) => totalSizeOf(items.map(({ usage }) => usage));

/** Returns NaN if the browser gives no estimate. */
async function usageOfOrigin() {
  try {
    return (await navigator.storage.estimate()).usage ?? NaN;
  } catch {
    return NaN;
  }
}
