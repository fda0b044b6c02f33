/* oxlint-disable vitest/no-standalone-expect -- the methods run inside a test */
// Runs a cache against a scripted network and a faulty disk, and checks it against a model.
import { promisifyRequest } from 'idb-keyval';
import { createImageCache } from 'pixbind';
import { expect, vi } from 'vitest';
import { checksum } from '../../src/core/cache/formats/identify.ts';
import { LOADS } from '../../src/core/cache/loads/loads.ts';
import { Task } from '../../src/core/cache/loads/task.ts';
import { ImageObserver } from '../../src/core/image/imageObserver.ts';
import { makeImage, sleep } from './pictures.js';

export const MAX_STEPS = 30;
export const URLS = ['a.png', 'b.png?token=1', 'c.png'].map((name) => `${location.origin}/${name}`);

const SOON = { interval: 1 };

// An image's shape tells its version, at any size.
const FILES = [];
for (let version = 0; version <= MAX_STEPS; version++) {
  FILES.push(new Uint8Array(await (await makeImage(32, 4 * (version + 1))).arrayBuffer()));
}
const CHECKSUMS = FILES.map((file) => checksum(file));

function versionOf(png) {
  const header = new DataView(png.buffer, png.byteOffset);
  return (8 * header.getUint32(20)) / header.getUint32(16) - 1;
}

const withControl = (control) => (file) =>
  new Response(file, { headers: { 'Cache-Control': control } });
export const REPLIES = {
  fresh: withControl('max-age=600'),
  stale: withControl('no-cache'),
  unstorable: withControl('no-store'),
  cutOff: (file) => new Response(file.slice(0, 50)),
  broken: () => new Response(new ReadableStream({ pull: (body) => body.error(new TypeError()) })),
  unreachable: () => Promise.reject(new TypeError('Failed to fetch')),
  busy: () => new Response('', { status: 503 }),
  gone: () => new Response('', { status: 404 }),
};

export const DISK_FAULTS = {
  full: ['put', 'QuotaExceededError'],
  unwritable: ['put', 'UnknownError'],
  unreadable: ['getAll', 'UnknownError'],
};

// With a header of its own, a failed request is not tried through a real <img>.
const optionsFor = (width) => ({ decodePixelWidth: width, headers: { Authorization: 'token' } });

/** What may be expected of one image. */
class ImageModel {
  /** The version on the server. */
  version = 0;
  /** No older version may count as fresh. */
  floor = 0;
  /** Whether anything has asked for it since it was last removed. */
  isWanted = false;
  /** A change was refused, so the disk may hold anything. */
  isUncertain = false;
  /** Each has a `width`, and `isGranted` once the cache has said so. */
  pins = new Set();
  /** The number of pending puts. */
  puts = 0;
  hasFailed = false;
  /** The server has said that it is gone or must not be stored, which ends any pin. */
  hasLostPins = false;
}

export class World {
  /** What went wrong between the steps. */
  faults = [];
  #settings;
  #images = URLS.map(() => new ImageModel());
  #calls = [];
  #controllers = [];
  #mounted = [];
  #requests = new Set();
  #jobs = [];
  #reply;
  #diskFault;
  #jobSpy;

  constructor({ reply, ...settings }) {
    this.#reply = reply;
    this.#settings = { ...settings, name: crypto.randomUUID(), retries: 0, fetch: this.#fetch };
    this.cache = createImageCache(this.#settings);
    const [jobs, { beginJob }] = [this.#jobs, Task.prototype];
    this.#jobSpy = vi.spyOn(Task.prototype, 'beginJob').mockImplementation(function (...args) {
      jobs.push(beginJob.apply(this, args));
      return jobs.at(-1);
    });
  }

  load(at, width) {
    const image = this.#images[at];
    const { floor } = image;
    const controller = new AbortController();
    image.isWanted = true;
    this.#controllers.push(controller);
    const loading = this.cache.load(URLS[at], { ...optionsFor(width), signal: controller.signal });
    this.#track(loading, async ({ blob }) => {
      const version = versionOf(new Uint8Array(await blob.arrayBuffer()));
      // Where the server fails, an old copy is better than none.
      if (!image.hasFailed && !image.isUncertain) expect(version).toBeGreaterThanOrEqual(floor);
    });
  }

  prefetch(at, width, pin) {
    const granted = this.#want(at, width, pin);
    const controller = new AbortController();
    this.#controllers.push(controller);
    const options = { ...optionsFor(width), pin, signal: controller.signal };
    this.#track(this.cache.prefetch([URLS[at]], options), ({ stored, failed }) => {
      expect(stored.length + failed.length).toBe(1);
      granted.isGranted = stored.length === 1;
    });
  }

  abort(nth) {
    this.#controllers.at(-1 - nth)?.abort();
  }

  mount(at, width) {
    this.#images[at].isWanted = true;
    const observer = new ImageObserver(this.cache[LOADS], { src: URLS[at], ...optionsFor(width) });
    observer.getSnapshot();
    const unsubscribe = observer.subscribe(observer.getSnapshot);
    this.#mounted.push({ at, observer, unsubscribe, floor: 0 });
  }

  unmount(nth) {
    this.#mounted.splice(nth % this.#mounted.length, 1)[0]?.unsubscribe();
  }

  reload(nth) {
    const shown = this.#mounted[nth % this.#mounted.length];
    if (!shown) return;
    const image = this.#images[shown.at];
    image.isWanted = true;
    image.version++;
    // A put that is still reading its Blob overrides the reload.
    if (image.puts === 0) shown.floor = image.version;
    shown.observer.reload();
  }

  /** As after an upload: the server has the same. */
  put(at, pin) {
    const image = this.#images[at];
    const version = this.#outdate(at);
    // If it does not fit, the image that it replaces is gone all the same.
    image.pins.clear();
    const granted = this.#want(at, 0, pin);
    const file = new Blob([FILES[version]]);
    image.puts++;
    const putting = this.cache.put(URLS[at], file, { pin }).finally(() => image.puts--);
    const raiseFloor = () => (image.floor = Math.max(image.floor, version));
    image.isUncertain ||= !!this.#diskFault;
    this.#track(putting, (isStored) => {
      granted.isGranted = isStored;
      if (isStored) raiseFloor();
    });
  }

  invalidate(at) {
    const image = this.#images[at];
    image.floor = this.#outdate(at);
    image.isWanted ||= this.#mounted.some((shown) => shown.at === at);
    this.#change([image], this.cache.invalidate(URLS[at]));
  }

  unpin(at) {
    this.#images[at].pins.clear();
    this.#change([this.#images[at]], this.cache.unpin([URLS[at]]));
  }

  remove(at) {
    this.#drop([this.#images[at]], this.cache.remove(URLS[at]));
  }

  retainOnly(at) {
    this.#drop(this.#images.toSpliced(at, 1), this.cache.retainOnly([URLS[at]]));
  }

  clear() {
    this.#drop(this.#images, this.cache.clear());
  }

  /** The next visit. What the last one has not finished goes on, like another tab's work. */
  async restart() {
    while (this.#mounted.length > 0) this.unmount(0);
    await this.cache.close();
    await this.#settle();
    this.cache = createImageCache(this.#settings);
  }

  reconnect() {
    dispatchEvent(new Event('online'));
  }

  /** From now on requests get this reply at once, or without one they wait for `answer`. */
  setNetwork(reply) {
    this.#reply = reply;
  }

  answer(nth, reply) {
    [...this.#requests][nth % this.#requests.size]?.answer(reply);
  }

  setDisk(fault) {
    this.#diskFault?.mockRestore();
    this.#diskFault = undefined;
    if (!fault) return;
    const [method, name] = DISK_FAULTS[fault];
    this.#diskFault = vi.spyOn(IDBObjectStore.prototype, method).mockImplementation(() => {
      throw new DOMException('Refused', name);
    });
  }

  async pause(length) {
    if (length === 'microtask') await Promise.resolve();
    if (length === 'task') await sleep(0);
    if (length === 'disk') await this.cache.stats();
  }

  async check() {
    await this.#settle();
    const records = await this.#readDisk();
    const sum = (some) => some.reduce((bytes, { size }) => bytes + size, 0);
    const stats = await this.cache.stats();
    expect(stats).toMatchObject({
      count: records.length,
      bytes: sum(records),
      pinnedBytes: sum(records.filter(({ isPinned }) => isPinned)),
    });
    expect(stats.bytes).toBeLessThanOrEqual(this.#settings.maxBytes);

    this.#images.forEach((image, at) => {
      const own = records.filter(({ key }) => key.startsWith(URLS[at].split('?')[0]));
      this.#checkImage(image, at, own);
    });
    for (const { at, observer, floor } of this.#mounted) {
      const { status, bytes } = observer.getSnapshot().result;
      expect(status).not.toBe('loading');
      const { hasFailed, isUncertain } = this.#images[at];
      if (!hasFailed && !isUncertain) expect(versionOf(bytes)).toBeGreaterThanOrEqual(floor);
    }

    while (this.#mounted.length > 0) this.unmount(0);
    // A drawing that was given up holds its original until the worker is done with it.
    const memoryBytes = () => this.cache[LOADS].memory.bytes;
    await expect.poll(memoryBytes, SOON).toBeLessThanOrEqual(this.#settings.maxMemoryBytes);
    await this.cache.clear();
    await expect.poll(memoryBytes, SOON).toBe(0);
    expect(await this.cache.stats()).toMatchObject({ count: 0, bytes: 0 });
  }

  async close() {
    this.setDisk(undefined);
    this.#jobSpy.mockRestore();
    await this.cache.close();
  }

  #checkImage(image, at, records) {
    if (!image.isWanted) expect(this.cache[LOADS].memory.idsOf(URLS[at]), 'in memory').toEqual([]);
    if (image.isUncertain) return;
    if (!image.isWanted) expect(records, 'on disk').toEqual([]);
    const isOutdated = ({ version, expires }) => version < image.floor && expires !== 0;
    expect(records.filter(isOutdated), 'outdated').toEqual([]);
    const pinned = records.filter(({ isPinned }) => isPinned).map(({ width }) => width);
    for (const { width, isGranted } of image.pins) {
      if (isGranted) expect(pinned, 'pinned').toContain(width);
    }
  }

  async #readDisk() {
    const database = await promisifyRequest(indexedDB.open(`pixbind:${this.cache.name}`));
    const transaction = database.transaction(['images', 'usage']);
    const [images, usage] = ['images', 'usage'].map((name) => transaction.objectStore(name));
    const requests = [images.getAllKeys(), usage.getAllKeys(), images.getAll(), usage.getAll()];
    const [keys, usageKeys, values, usages] = await Promise.all(requests.map(promisifyRequest));
    database.close();
    expect(usageKeys).toEqual(keys);
    return values.map((record, at) => {
      const version = versionOf(new Uint8Array(record.bytes));
      expect(record.checksum).toBe(CHECKSUMS[version]);
      return {
        key: keys[at],
        width: parseInt(keys[at].split('\0')[1] ?? 0),
        version,
        size: record.bytes.byteLength,
        expires: record.expires > Date.now() ? record.expires : usages[at].expires,
        isPinned: !!usages[at].pinned,
      };
    });
  }

  /** Restores the network and the disk, and waits for every call and every job. */
  async #settle() {
    this.setDisk(undefined);
    this.setNetwork('fresh');
    for (const request of this.#requests) request.answer('fresh');
    const isBusy = () =>
      this.#calls.some(({ isSettled }) => !isSettled) || this.#jobs.some(({ isOver }) => !isOver);
    do {
      await expect.poll(isBusy, SOON).toBe(false);
      await this.cache.stats();
    } while (isBusy());
  }

  #fetch = (url, { signal }) =>
    new Promise((resolve, reject) => {
      const image = this.#images[URLS.indexOf(url)];
      const file = FILES[image.version];
      const request = {
        answer: (reply) => {
          this.#requests.delete(request);
          if (!['fresh', 'stale', 'unstorable'].includes(reply)) image.hasFailed = true;
          if (reply === 'gone' || reply === 'unstorable') image.hasLostPins = true;
          if (image.hasLostPins) image.pins.clear();
          resolve(REPLIES[reply](file));
        },
      };
      signal.addEventListener('abort', () => {
        this.#requests.delete(request);
        reject(signal.reason);
      });
      this.#requests.add(request);
      const { size } = this.#requests;
      if (size > this.#settings.concurrency) this.faults.push(`${size} downloads at once`);
      if (this.#reply) request.answer(this.#reply);
    });

  #want(at, width, pin) {
    const image = this.#images[at];
    const granted = { width, isGranted: false };
    image.isWanted = true;
    if (pin && !image.hasLostPins) image.pins.add(granted);
    return granted;
  }

  /** Gives the server a new version, which whatever is on screen must come to show. */
  #outdate(at) {
    const version = ++this.#images[at].version;
    for (const shown of this.#mounted) if (shown.at === at) shown.floor = version;
    return version;
  }

  #drop(images, removal) {
    for (const image of images) {
      image.floor = ++image.version;
      image.isWanted = false;
      image.pins.clear();
      // A put that is overtaken shows nowhere.
      for (const shown of this.#mounted) if (this.#images[shown.at] === image) shown.floor = 0;
    }
    this.#change(images, removal);
  }

  #change(images, change) {
    this.#track(change.catch(() => images.forEach((image) => (image.isUncertain = true))));
  }

  #track(promise, onResult = () => {}) {
    const call = { isSettled: false };
    const onError = (error) => expect(['ImageError', 'AbortError']).toContain(error.name);
    this.#calls.push(call);
    void promise
      .then(onResult, onError)
      .catch((fault) => this.faults.push(fault.message))
      .then(() => (call.isSettled = true));
  }
}
