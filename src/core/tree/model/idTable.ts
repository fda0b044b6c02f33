import type { TreeId } from './accessors.ts';

export const NO_SLOT = -1;

/** For up to this many hashes, one `indexOf` each is faster than a single pass for all. */
const MAX_SEPARATE_SEARCHES = 3;
const LOW_BITS_MASK = 0xffff;
const MAX_CACHED = 100_000;

/** Engines store 30-bit integers without allocating. */
const HASH_MASK = 0x3fffffff;

/** FNV-1a. */
export function hashOf(id: TreeId): number {
  if (typeof id === 'number' && Number.isInteger(id)) return id & HASH_MASK;
  const text = String(id);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash & HASH_MASK;
}

function doubled(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(numbers.length * 2);
  larger.set(numbers);
  return larger;
}

/**
 * Records where ids were seen. A slot holds an id's hash, its parent's slot and its index in the
 * parent, so a match must be verified against the data. Scanning a million hashes takes about a
 * millisecond, while filling a Map with as many ids takes hundreds.
 */
export class IdTable {
  size = 0;
  #hashes = new Int32Array(256);
  #parents = new Int32Array(256);
  #indexes = new Int32Array(256);
  /** Caches search results until the table grows, since each click looks up the same ids again. */
  #found = { atSize: 0, slots: new Map<number, number[]>() };

  add(hash: number, parent: number, index: number): number {
    if (this.size === this.#hashes.length) {
      this.#hashes = doubled(this.#hashes);
      this.#parents = doubled(this.#parents);
      this.#indexes = doubled(this.#indexes);
    }
    this.#hashes[this.size] = hash;
    this.#parents[this.size] = parent;
    this.#indexes[this.size] = index;
    return this.size++;
  }

  /** Returns the slots that have each of the hashes. */
  slotsOf(targets: readonly number[]): Map<number, number[]> {
    if (this.#found.atSize !== this.size || this.#found.slots.size > MAX_CACHED) {
      this.#found = { atSize: this.size, slots: new Map() };
    }
    const known = this.#found.slots;
    for (const [hash, slots] of this.#search(targets.filter((hash) => !known.has(hash)))) {
      known.set(hash, slots);
    }
    return new Map(targets.map((hash) => [hash, known.get(hash)!]));
  }

  #search(targets: readonly number[]): Map<number, number[]> {
    const hashes = this.#hashes.subarray(0, this.size);
    const found = new Map(targets.map((hash) => [hash, [] as number[]]));
    if (found.size <= MAX_SEPARATE_SEARCHES) {
      for (const [hash, slots] of found) {
        for (let at = hashes.indexOf(hash); at >= 0; at = hashes.indexOf(hash, at + 1))
          slots.push(at);
      }
      return found;
    }
    // The low bits rule out most hashes without a Map lookup.
    const lowBits = new Uint8Array(LOW_BITS_MASK + 1);
    for (const hash of targets) lowBits[hash & LOW_BITS_MASK] = 1;
    for (let slot = 0; slot < hashes.length; slot++) {
      const hash = hashes[slot]!;
      if (lowBits[hash & LOW_BITS_MASK]) found.get(hash)?.push(slot);
    }
    return found;
  }

  parentOf(slot: number): number {
    return this.#parents[slot]!;
  }

  indexOf(slot: number): number {
    return this.#indexes[slot]!;
  }
}
