// Which images get onto the disk, and which make way for them, within `maxBytes`.
import type { Picture } from '../picture.ts';
import { keyOfId } from '../request.ts';
import { isOutOfRoom, noRoom, storageError } from './database.ts';
import { sizeOf, tierOf, totalSizeOf, type Tier, type UsageRecord } from './records.ts';
import { placeIn, type Books, type Item, type Ledger } from './transactions.ts';

/** A write, with disk keys. */
export interface Applicant {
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
export async function admit(
  ledger: Ledger,
  applicants: Applicant[],
  maxBytes: number,
): Promise<(Error | undefined)[]> {
  await dropReplaced(ledger, applicants);
  await trim(ledger, maxBytes);
  await ledger.lookUp(applicants.map(({ key }) => key));

  const refusals: (Error | undefined)[] = [];
  for (const applicant of applicants) refusals.push(await admitOne(ledger, applicant, maxBytes));
  return applicants.map(({ key }, at) => {
    if (refusals[at] || ledger.usageOf(key)) return refusals[at];
    return noRoom(`later images took its room within maxBytes (${maxBytes})`);
  });
}

/** Deletes what the applicants stand in for. They inherit its pins. */
export async function dropReplaced(ledger: Ledger, applicants: Applicant[]): Promise<void> {
  const replacing = applicants.filter(
    (applicant) => applicant.replaces.length > 0 && !predatesClear(ledger, applicant),
  );
  const families = await Promise.all(replacing.map(({ replaces }) => ledger.familiesOf(replaces)));
  families.forEach((family, at) => {
    if (family.some(({ usage }) => usage.pinned)) replacing[at]!.tier = 'pinned';
    for (const { key } of family) ledger.delete(key);
  });
}

/** Another tab has cleared the cache, and word of it has not arrived yet. */
function predatesClear({ state: { clearedAt } }: Ledger, { startedAt }: Applicant) {
  // A time in the future means that the clock has been set back.
  return startedAt < clearedAt && clearedAt <= Date.now();
}

async function admitOne(ledger: Ledger, applicant: Applicant, maxBytes: number) {
  const { key, picture, time } = applicant;
  if (predatesClear(ledger, applicant)) return storageError('the cache was cleared', 'AbortError');

  const held = ledger.usageOf(key);
  const tier = held ? higherOf(tierOf(held), applicant.tier) : applicant.tier;
  if (held && applicant.isRenewal && canRenew(held, picture)) {
    ledger.amend(key, { expires: picture.expires, ...placeIn(tier, time) });
    return undefined;
  }

  const size = picture.bytes.length;
  if (size > maxBytes) return noRoom(`it is larger than maxBytes (${maxBytes})`);
  const excess = ledger.state.bytes - sizeOf(held) + size - maxBytes;
  if (excess > 0) {
    const { victims, isEnough } = await findVictims(ledger, excess, tier, key);
    const holders = tier === 'spare' ? 'images in use' : 'pinned images';
    if (!isEnough) return noRoom(`${holders} leave it no room within maxBytes (${maxBytes})`);
    for (const victim of victims) ledger.delete(victim.key);
  }
  ledger.put(key, picture, tier, time);
  return undefined;
}

const TIERS: Tier[] = ['spare', 'normal', 'pinned'];

const higherOf = (a: Tier, b: Tier) => (TIERS.indexOf(a) > TIERS.indexOf(b) ? a : b);

/** A usage record can prolong the freshness of its image, but not cut it short. */
function canRenew(held: UsageRecord, { checksum, expires }: Picture) {
  return held.checksum === checksum && (expires >= held.expires || held.expires <= Date.now());
}

/** Catches up with a `maxBytes` that is lower than it was. */
async function trim(ledger: Ledger, maxBytes: number) {
  if (ledger.state.bytes <= maxBytes) return;
  // Nothing is deleted on the word of a total that may be damaged.
  await ledger.recount();
  const { victims } = await findVictims(ledger, ledger.state.bytes - maxBytes, 'normal');
  for (const { key } of victims) ledger.delete(key);
}

/** The first images in line that free `bytes`, or all there are. */
async function findVictims(ledger: Ledger, bytes: number, tier: Tier, except?: string) {
  const victims: Item[] = [];
  let freed = 0;
  for await (const item of ledger.evictable(tier)) {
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
export interface Need {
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
  readonly #books: Books;
  readonly #unrecordedUses: ReadonlyMap<string, number>;
  /** The last eviction was in vain. Until something fits again, another would be too. */
  #isFutile = false;

  /** `unrecordedUses` holds the times, by disk key, that a full disk could not take. */
  constructor(books: Books, unrecordedUses: ReadonlyMap<string, number>) {
    this.#books = books;
    this.#unrecordedUses = unrecordedUses;
  }

  noteSuccess(): void {
    this.#isFutile = false;
  }

  /** Tries `change` until it fits, or else rejects with the browser's error. */
  async withRoom<T>(need: Need, change: () => Promise<T>): Promise<T> {
    let freed = 0;
    for (;;) {
      try {
        const result = await change();
        this.noteSuccess();
        return result;
      } catch (error) {
        if (!isOutOfRoom(error) || this.#isFutile) throw error;
        const step = await this.#evictStep(need, freed);
        if (step === 0) throw error;
        freed += step;
      }
    }
  }

  /** Returns the bytes that it has freed. */
  async #evictStep(need: Need, freed: number) {
    const before = await usageOfOrigin();
    const step = await this.#books.delete(async (ledger) => {
      const victims = await this.#choose(ledger, need, need.bytes - freed);
      for (const { key } of victims) ledger.delete(key);
      return bytesOf(victims);
    });
    // LevelDB, in which Chromium keeps IndexedDB, gives room back only when it next compacts.
    const isStillTaken = (await usageOfOrigin()) >= before;
    // Past this, it is other data of the origin that fills the quota.
    const shouldFit = freed + step >= need.bytes + SLACK_BYTES;
    this.#isFutile = step > 0 && (isStillTaken || shouldFit);
    return step;
  }

  async #choose(ledger: Ledger, { tier, keys }: Need, missing: number) {
    const spared = new Set(keys.map(keyOfId));
    const canGo = ({ key, usage }: Item) =>
      !spared.has(keyOfId(key)) &&
      (tierOf(usage) === 'spare' || (tier !== 'spare' && !usage.pinned));
    const usedAt = ({ key, usage }: Item) => this.#unrecordedUses.get(key) ?? usage.usedAt;
    const line = (await ledger.list()).filter(canGo).sort((a, b) => usedAt(a) - usedAt(b));
    // An image that is larger than all it could displace must not cost any of them.
    if (bytesOf(line) < missing) return [];

    const spares = line.filter((item) => usedAt(item) < 0);
    const victims: Item[] = [];
    let wanted = ledger.state.bytes * STEP_SHARE;
    for (const item of spares.length > 0 ? spares : line) {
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
