import { decodeDataUrl } from './formats/dataUrl.ts';
import { CUT_OFF, identify } from './formats/identify.ts';
import { download } from './network/download.ts';
import { expiryOf, forbidsStoring } from './network/freshness.ts';
import { withRetries } from './network/retry.ts';
import { bytesOf, type Picture } from './picture.ts';
import { Slots, type Ranked } from './priority.ts';
import { checkSize, failure, type ImageRequest } from './request.ts';
import type { Disk } from './storage/disk.ts';
import { lock } from './tabs.ts';
import type { ImageOrigin, ImageProgress, Settings } from './types.ts';

/** The end of a search for an image. With the origin `direct` there is no picture. */
export interface Found {
  picture?: Picture;
  origin: ImageOrigin;
  /** To be called once the picture is on disk, where other tabs wait for it. */
  unlock?: () => void;
}

export interface Job {
  task: Ranked & { request: ImageRequest };
  signal: AbortSignal;
  /** The copy in hand, which only a whole image may replace. */
  held?: Picture;
  /** Accepts no copy, however fresh. */
  isForced: boolean;
  /** Accepts nothing from the HTTP cache that the server has not confirmed. */
  revalidate: boolean;
  onProgress(progress: ImageProgress): void;
}

/** Gets the pictures that are not in memory. */
export class Pipeline {
  readonly #settings: Settings;
  readonly #disk: Disk;
  readonly #slots: Slots;

  constructor(settings: Settings, disk: Disk) {
    this.#settings = settings;
    this.#disk = disk;
    this.#slots = new Slots(settings.concurrency);
  }

  read(task: Job['task']): Promise<Picture | undefined> {
    const { id, src, source } = task.request;
    const reading = this.#disk.read(id, task);
    // `put` cannot tell that a key such as `photos/a.png` is a URL, and stores it unresolved.
    const mayBeUnresolved = id === source && !/^[./]|:/.test(src);
    return mayBeUnresolved ? reading.then((found) => found ?? this.#disk.read(src, task)) : reading;
  }

  /** Reads a Blob or a `data:` URL, and downloads anything else. */
  async fetch(job: Job): Promise<Found> {
    const { src, source, isLocal } = job.task.request;
    if (typeof source !== 'string' || /^data:/i.test(source)) {
      return { picture: await this.open(src, source), origin: 'memory' };
    }
    return withRetries(isLocal ? 0 : this.#settings.retries, () =>
      this.#slots.run(job.task, () => this.#downloadOnce(job)),
    );
  }

  async open(src: string, source: Blob | string): Promise<Picture> {
    const file = typeof source === 'string' ? decodeDataUrl(source) : source;
    const isBlob = file instanceof Blob;
    checkSize(src, isBlob ? file.size : file.length, this.#settings.maxImageBytes);
    return identify(src, isBlob ? await bytesOf(file) : file, this.#settings);
  }

  /** Once among all tabs: the others wait, and then find the image on disk. */
  async #downloadOnce(job: Job): Promise<Found> {
    const { task, signal, held, isForced } = job;
    signal.throwIfAborted();
    const unlock = await lock(`pixbind:${this.#settings.name}:${task.request.id}`, signal);
    try {
      const stored = isForced ? undefined : await this.read(task);
      if (stored && (stored.isFresh || !held)) return { picture: stored, origin: 'disk', unlock };
      const picture = await this.#download(job);
      return { picture, origin: picture ? 'network' : 'direct', unlock };
    } catch (error) {
      unlock?.();
      throw error;
    }
  }

  async #download(job: Job) {
    const { request } = job.task;
    const { maxAge, persistNoStore } = this.#settings;
    const file = await download(request, this.#settings, { ...job, mayGoDirect: !job.held });
    if (!file) return undefined;

    const picture = await identify(request.src, file.bytes, this.#settings);
    if (picture.unstorable) {
      if (job.held) throw failure('download', request.src, CUT_OFF);
      // What arrived is shown, as a browser would, and the next use asks for the rest.
      picture.expires = Date.now();
    } else if (!request.isLocal) {
      picture.expires = expiryOf(file.headers, maxAge);
      if (forbidsStoring(file.headers) && !persistNoStore)
        picture.unstorable = 'is marked no-store';
    }
    return picture;
  }
}
