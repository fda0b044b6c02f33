/** The fraction of the budget that is reserved for checkpoints when not all frames fit. */
const CHECKPOINT_SHARE = 1 / 4;
/** With up to this many files, the budget is rebalanced on every change. */
const FEW_FILES = 16;
/** With more, it is rebalanced once this fraction of the files or of the budget has changed. */
const REBALANCE_THRESHOLD = 1 / 4;

/**
 * Splits `budget` bytes among files. `needs` has the bytes that each needs to cache every frame.
 * The smallest files get all they need. The others share the rest for checkpoints, which only speed
 * up seeking, so no file gets more than half the budget for them.
 */
export function shareBudget(needs: number[], budget: number): number[] {
  const total = needs.reduce((sum, need) => sum + need, 0);
  const reserve = total > budget ? budget * CHECKPOINT_SHARE : 0;
  const smallestFirst = [...needs.keys()].sort((a, b) => needs[a]! - needs[b]!);
  const shares: number[] = [];
  let left = budget;
  smallestFirst.forEach((file, rank) => {
    const need = needs[file]!;
    const evenShare = left / (needs.length - rank);
    shares[file] = need <= left - reserve ? need : Math.min(need, evenShare, budget / 2);
    left -= shares[file];
  });
  return shares;
}

/** A file's request for memory to cache its decoded frames. */
export interface CacheRequest {
  frameBytes: number;
  frameCount: number;
  grant(bytes: number): void;
}

const bytesNeeded = (request: CacheRequest) => request.frameBytes * request.frameCount;

/**
 * Shares one memory budget among all open files. Rebalancing visits every file, so it happens less
 * often as their number grows. In between, a new file is cached only if it fits in what is left.
 */
export class FrameBudget {
  readonly #getTotal: () => number;
  readonly #shares = new Map<CacheRequest, number>();
  #granted = 0;
  #changeCount = 0;
  #freed = 0;

  constructor(getTotal: () => number) {
    this.#getTotal = getTotal;
  }

  add(request: CacheRequest): void {
    this.#shares.set(request, 0);
    this.#changeCount++;
    const left = this.#getTotal() - this.#granted;
    if (this.#isOutdated) this.rebalance();
    else if (bytesNeeded(request) <= left) this.#setShare(request, bytesNeeded(request));
  }

  remove(request: CacheRequest): void {
    const share = this.#shares.get(request)!;
    this.#shares.delete(request);
    this.#granted -= share;
    this.#freed += share;
    this.#changeCount++;
    if (this.#isOutdated) this.rebalance();
  }

  rebalance(): void {
    this.#changeCount = this.#freed = 0;
    const requests = [...this.#shares.keys()];
    const shares = shareBudget(requests.map(bytesNeeded), this.#getTotal());
    requests.forEach((request, index) => this.#setShare(request, shares[index]!));
  }

  get #isOutdated(): boolean {
    const fileCount = this.#shares.size;
    return (
      fileCount <= FEW_FILES ||
      this.#changeCount >= fileCount * REBALANCE_THRESHOLD ||
      this.#freed > this.#getTotal() * REBALANCE_THRESHOLD
    );
  }

  #setShare(request: CacheRequest, share: number): void {
    const old = this.#shares.get(request)!;
    this.#shares.set(request, share);
    this.#granted += share - old;
    const framesIn = (bytes: number) => Math.floor(bytes / request.frameBytes);
    if (framesIn(share) !== framesIn(old)) request.grant(share);
  }
}
