/** The part of the budget that is kept for checkpoints once not everything fits. */
const CHECKPOINT_SHARE = 1 / 4;
/** Up to this many files, the budget is shared anew at every change. */
const FEW_FILES = 16;
/** With more, once this part of the files has come or gone, or of the budget has been freed. */
const REBALANCE_THRESHOLD = 1 / 4;

/**
 * Splits `budget` bytes among files that would need `needs` bytes to keep every frame. The smallest
 * get all they need. The others stream, and share the rest for their checkpoints: these
 * only speed up seeking, so no file gets more than half the budget for them.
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

/** A file that would like to keep its decoded frames. */
export interface CacheRequest {
  frameBytes: number;
  frameCount: number;
  grant(bytes: number): void;
}

const bytesNeeded = (request: CacheRequest) => request.frameBytes * request.frameCount;

/**
 * One budget for files that come and go. Sharing it anew touches every file, so that is done ever
 * more rarely as they multiply, and the work stays linear. In between, a newcomer gets what is left.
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
