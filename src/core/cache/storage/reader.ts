import { afterNextFrame } from '../../nextFrame.ts';
import type { Picture } from '../picture.ts';
import type { Prioritized } from '../priority.ts';
import type { ImageRequest } from '../request.ts';
import type { Finder } from './finder.ts';
import { Watchdog } from './watchdog.ts';

const SMALL_BATCH = 16;
/** With more reads queued than this, the first few are painted before the rest are read. */
const LONG_QUEUE = 64;
const FIRST_PAINT_COUNT = 6;
/** Batches grow to about this size, so that the browser decodes one while the next is read. */
const BATCH_BYTES = 1_000_000;
/** Images below this size decode almost instantly, while each further batch costs a frame. */
const TINY_BYTES = 4000;
/** With two running, the disk reads one while the main thread delivers the other. */
const MAX_BATCHES = 2;
/** Limits batch growth, because misses and small images say little about the next ones. */
const MAX_GROWTH = 128;
const SLOW_MS = 2000;
const HUNG_MS = 20_000;

/** With neither field, the image is missing or damaged. */
export interface Lookup {
  picture?: Picture;
  /** Set if the disk is slow. It always resolves, to the eventual result of the read. */
  late?: Promise<Picture | undefined>;
}

interface Read {
  request: ImageRequest;
  job: Prioritized;
  resolve(lookup: Lookup): void;
  /** Set once the caller has been given a `late` promise. */
  resolveLate?(picture: Picture | undefined): void;
}

/** Batches reads by priority, because a transaction costs far more than a `get`. */
export class Reader {
  /** A pending change that reads must wait for. */
  barrier?: Promise<unknown>;
  readonly #finder: Finder;
  readonly #onRecover: () => void;
  readonly #slow = new Watchdog(SLOW_MS);
  readonly #hung = new Watchdog(HUNG_MS);
  #waiting: Read[] = [];
  /** The running batches. */
  readonly #batches = new Set<Read[]>();
  /** Absent until the first batch has shown how large the images are. */
  #batchSize?: number;
  #isAwaitingFirstPaint = false;
  #hasGivenUp = false;

  /** `onRecover` is called when the disk responds again after reads have timed out. */
  constructor(finder: Finder, onRecover: () => void) {
    this.#finder = finder;
    this.#onRecover = onRecover;
  }

  read(request: ImageRequest, job: Prioritized): Promise<Lookup> {
    if (this.#hung.isStalled) return Promise.resolve({});
    if (this.#waiting.length === 0) queueMicrotask(() => this.#advance());
    return new Promise((resolve) => {
      const read = { request, job, resolve };
      this.#waiting.push(read);
      if (this.#slow.isStalled) markLate(read);
    });
  }

  #advance() {
    if (this.#isAwaitingFirstPaint) return;
    if (this.#batches.size === 0 && this.#waiting.length === 0) this.#batchSize = undefined;
    if (!this.#batchSize && this.#waiting.length > LONG_QUEUE) return void this.#readFirstPaint();
    while (this.#waiting.length > 0 && this.#batches.size < MAX_BATCHES) {
      void this.#readBatch(this.#batchSize ?? SMALL_BATCH);
    }
  }

  /** Lets the most urgent images reach the screen before the others are read. */
  async #readFirstPaint() {
    this.#isAwaitingFirstPaint = true;
    const pictures = await this.#readBatch(FIRST_PAINT_COUNT);
    const isOnScreen = globalThis.document?.hidden === false;
    if (isOnScreen && pictures.some(Boolean)) await afterNextFrame();
    this.#isAwaitingFirstPaint = false;
    this.#advance();
  }

  async #readBatch(count: number) {
    const batch = this.#waiting.sort((a, b) => a.job.priority - b.job.priority).splice(0, count);
    this.#batches.add(batch);
    const finding = this.#slow.watch(this.#find(batch), () =>
      this.#pendingReads().forEach(markLate),
    );
    const pictures = await this.#hung.watch(finding, () => this.#giveUp());
    this.#batches.delete(batch);

    this.#batchSize = batchSizeAfter(pictures);
    this.#advance();
    batch.forEach((read, at) => settle(read, pictures[at]));
    if (this.#hasGivenUp) {
      this.#hasGivenUp = false;
      this.#onRecover();
    }
    return pictures;
  }

  #pendingReads() {
    return [...this.#batches, this.#waiting].flat();
  }

  #giveUp() {
    this.#hasGivenUp = true;
    for (const read of this.#pendingReads()) settle(read, undefined);
    this.#waiting = [];
  }

  async #find(batch: Read[]) {
    await this.barrier;
    return this.#finder.find(batch.map(({ request }) => request));
  }
}

function batchSizeAfter(pictures: (Picture | undefined)[]) {
  const bytes = pictures.reduce((sum, picture) => sum + (picture?.bytes.length ?? 0), 0);
  const each = bytes / pictures.length;
  const wanted = each < TINY_BYTES ? Infinity : BATCH_BYTES / each;
  return Math.max(SMALL_BATCH, Math.min(wanted, pictures.length * MAX_GROWTH));
}

function markLate(read: Read) {
  if (read.resolveLate) return;
  read.resolve({ late: new Promise((resolve) => (read.resolveLate = resolve)) });
}

function settle({ resolve, resolveLate }: Read, picture: Picture | undefined) {
  if (resolveLate) resolveLate(picture);
  else resolve({ picture });
}
