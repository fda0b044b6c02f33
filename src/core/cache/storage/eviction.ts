// Which images get onto the disk, and which make way for them, within `maxBytes`.
import type { Picture } from '../picture.ts';
import { keyOfId } from '../request.ts';
import { isQuotaError, quotaError, storageError } from './database.ts';
import { sizeOf, tierOf, totalSizeOf, type Tier, type UsageRecord } from './records.ts';
import { evictionFields, type Transactions, type Item, type UsageIndex } from './transactions.ts';

/** A write, with disk keys. */
export interface PendingWrite {
  key: string;
  picture: Picture;
  tier: Tier;
  /** When its download began, in ms since 1970. */
  startedAt: number;
  /** When it was handed over, which is its first use. */
  time: number;
  isRenewal: boolean;
  replaces: string[];
}

/** Stores those that fit. Returns for each why it was not stored, or nothing. */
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

/** Deletes what the applicants stand in for. They inherit its pins. */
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

/** Another tab has cleared the cache, and word of it has not arrived yet. */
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
    if (!isEnough)
      return quotaError(`${holders} leave it no room within maxBytes (${maxBytes})`);
    for (const victim of victims) index.delete(victim.key);
  }
  index.put(key, picture, tier, time);
  return undefined;
}

const TIERS: Tier[] = ['evictFirst', 'normal', 'pinned'];

const higherOf = (a: Tier, b: Tier) => (TIERS.indexOf(a) > TIERS.indexOf(b) ? a : b);

/** A usage record can prolong the freshness of its image, but not cut it short. */
function canRenew(existing: UsageRecord, { checksum, expires }: Picture) {
  return (
    existing.checksum === checksum &&
    (expires >= existing.expires || existing.expires <= Date.now())
  );
}

/** Catches up with a `maxBytes` that is lower than it was. */
async function trim(index: UsageIndex, maxBytes: number) {
  if (index.state.bytes <= maxBytes) return;
  // Nothing is deleted on the word of a total that may be damaged.
  await index.recount();
  const { victims } = await findVictims(index, index.state.bytes - maxBytes, 'normal');
  for (const { key } of victims) index.delete(key);
}

/** The first images in line that free `bytes`, or all there are. */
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
/** Beyond an image's own size, room for the database's pages and its overdraft. */
const SLACK_BYTES = 256_000;

/** What a change needs room for. */
export interface SpaceRequest {
  bytes: number;
  tier: Tier;
  /** The disk keys that it is about, whose families are not evicted for it. */
  keys: string[];
}

/**
 * Makes room within the browser's quota. Browsers do not say how much is missing (Chromium's
 * estimate of the quota is a constant), so it evicts in steps, and only while that can help.
 */
export class Quota {
  readonly #transactions: Transactions;
  readonly #unrecordedUses: ReadonlyMap<string, number>;
  /** The last eviction was in vain. Until something fits again, another would be too. */
  #isEvictionUseless = false;

  /** `unrecordedUses` holds the times, by disk key, that a full disk could not take. */
  constructor(transactions: Transactions, unrecordedUses: ReadonlyMap<string, number>) {
    this.#transactions = transactions;
    this.#unrecordedUses = unrecordedUses;
  }

  reset(): void {
    this.#isEvictionUseless = false;
  }

  /** Tries `change` until it fits, or else rejects with the browser's error. */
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

  /** Returns the bytes that it has freed. */
  async #evictStep(request: SpaceRequest, freed: number) {
    const before = await usageOfOrigin();
    const step = await this.#transactions.delete(async (index) => {
      const victims = await this.#choose(index, request, request.bytes - freed);
      for (const { key } of victims) index.delete(key);
      return bytesOf(victims);
    });
    // LevelDB, in which Chromium keeps IndexedDB, gives room back only when it next compacts.
    const isStillTaken = (await usageOfOrigin()) >= before;
    // Past this, it is other data of the origin that fills the quota.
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
    // An image that is larger than all it could displace must not cost any of them.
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

/** NaN where the browser does not say. */
async function usageOfOrigin() {
  try {
    return (await navigator.storage.estimate()).usage ?? NaN;
  } catch {
    return NaN;
  }
}
