// A cache's database, seen and changed directly.
import { promisifyRequest } from 'idb-keyval';
import { onTestFinished } from 'vitest';

async function connect(name) {
  const opening = indexedDB.open(`pixbind:${name}`, 1);
  opening.onupgradeneeded = () => {
    opening.result.createObjectStore('images');
    opening.result.createObjectStore('usage').createIndex('usedAt', 'usedAt');
    opening.result.createObjectStore('state');
  };
  return promisifyRequest(opening);
}

const begin = (database, mode) => database.transaction(['images', 'usage', 'state'], mode);

async function transact(name, mode, work) {
  const database = await connect(name);
  const transaction = begin(database, mode);
  const stores = [...transaction.objectStoreNames].map((id) => [id, transaction.objectStore(id)]);
  const [result] = await Promise.all([
    work(Object.fromEntries(stores)),
    promisifyRequest(transaction),
  ]);
  database.close();
  return result;
}

/** What the `images` store really holds. */
export function onDisk({ name }) {
  return transact(name, 'readonly', async ({ images }) => {
    const keys = await promisifyRequest(images.getAllKeys());
    const records = await promisifyRequest(images.getAll());
    const bytes = records.reduce((sum, record) => sum + record.bytes.byteLength, 0);
    return { keys, count: keys.length, bytes };
  });
}

/** Keeps every other transaction waiting. Resolves to the function that ends that. */
export async function occupyDisk({ name }) {
  const database = await connect(name);
  const store = begin(database, 'readwrite').objectStore('state');
  let isOccupied = true;
  const spin = () => {
    if (isOccupied) store.get('state').onsuccess = spin;
    else database.close();
  };
  await promisifyRequest(store.get('state'));
  spin();
  const release = () => void (isOccupied = false);
  onTestFinished(release);
  return release;
}

/** Pads a JPEG to `size` bytes with comments that do not compress. */
export async function padJpeg(jpeg, size, seed = 1) {
  const parts = [jpeg.slice(0, 2)];
  let state = seed;
  for (let missing = size - jpeg.size; missing > 0;) {
    const length = missing > 60_000 ? 50_000 : missing;
    const segment = new Uint8Array(length).map(() => {
      state = Math.imul(state, 1664525) + 1013904223;
      return state >>> 24;
    });
    segment.set([0xff, 0xfe, (length - 2) >> 8, (length - 2) & 0xff]);
    parts.push(segment);
    missing -= length;
  }
  return new Blob([...parts, jpeg.slice(2)], { type: jpeg.type });
}

function fnv1a(buffer) {
  let hash = 0x811c9dc5;
  for (const byte of new Uint8Array(buffer)) hash = Math.imul(hash ^ byte, 0x01000193);
  return hash >>> 0;
}

async function hideQuery(id) {
  const [, path, query, size = ''] = /^([^?]*\?)([^\0]*)(\0.*)?$/.exec(id) ?? [];
  if (!path) return id;
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(query));
  return path + new Uint8Array(digest).toBase64() + size;
}

/** What the first release does to a database. It shares no code with the library. */
export const firstRelease = {
  /** `download` is the file that `blob` was made from; `damage` changes the stored bytes. */
  async write(name, id, blob, { download = blob, expires = Date.now() + 600_000, damage } = {}) {
    const [key, bytes] = [await hideQuery(id), await blob.arrayBuffer()];
    const [size, checksum] = [blob.size, fnv1a(await download.arrayBuffer())];
    damage?.(new Uint8Array(bytes));
    await transact(name, 'readwrite', async ({ images, usage, state }) => {
      const total = (await promisifyRequest(state.get('state'))) ?? { bytes: 0, clearedAt: 0 };
      total.bytes += size - ((await promisifyRequest(usage.get(key)))?.size ?? 0);
      images.put({ version: 1, type: blob.type, bytes, size, checksum, expires }, key);
      usage.put({ size, usedAt: Date.now(), expires }, key);
      state.put(total, 'state');
    });
  },

  /** Whether it would accept the record. */
  canRead: (name, key) =>
    transact(name, 'readonly', async ({ images }) => {
      const { version, bytes, size } = await promisifyRequest(images.get(key));
      return version === 1 && bytes instanceof ArrayBuffer && bytes.byteLength === size;
    }),

  touch: (name, key) =>
    transact(name, 'readwrite', async ({ usage }) => {
      usage.put({ ...(await promisifyRequest(usage.get(key))), usedAt: Date.now() }, key);
    }),

  evictionOrder: (name) =>
    transact(name, 'readonly', ({ usage }) => promisifyRequest(usage.index('usedAt').getAllKeys())),
};
