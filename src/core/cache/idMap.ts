import { keyOfId, SIZE_SEPARATOR } from './request.ts';

/** A map by image id, with an index that finds all sizes of one image. */
export class IdMap<Value> {
  readonly #values = new Map<string, Value>();
  readonly #thumbnailIds = new Map<string, Set<string>>();

  get size(): number {
    return this.#values.size;
  }

  get(id: string): Value | undefined {
    return this.#values.get(id);
  }

  set(id: string, value: Value): void {
    this.#values.set(id, value);
    if (!id.includes(SIZE_SEPARATOR)) return;
    const key = keyOfId(id);
    this.#thumbnailIds.set(key, (this.#thumbnailIds.get(key) ?? new Set<string>()).add(id));
  }

  delete(id: string): void {
    if (!this.#values.delete(id) || !id.includes(SIZE_SEPARATOR)) return;
    const key = keyOfId(id);
    const ids = this.#thumbnailIds.get(key)!;
    ids.delete(id);
    if (ids.size === 0) this.#thumbnailIds.delete(key);
  }

  /** All ids, the oldest first. */
  ids(): string[] {
    return [...this.#values.keys()];
  }

  /** The ids of an original and its thumbnails that are in the map. */
  idsOf(key: string): string[] {
    const thumbnailIds = this.#thumbnailIds.get(key) ?? [];
    return this.#values.has(key) ? [key, ...thumbnailIds] : [...thumbnailIds];
  }
}
