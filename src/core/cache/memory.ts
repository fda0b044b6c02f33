import { IdMap } from './idMap.ts';
import type { Picture } from './picture.ts';

interface Entry {
  picture: Picture;
  /** Absent once the picture is removed or replaced. It then lives only while it is held. */
  id?: string;
  holders: number;
}

/** An LRU cache of pictures by id, bounded by bytes. Pictures that are held are never evicted. */
export class Memory {
  bytes = 0;
  readonly #maxBytes: number;
  readonly #entries = new Map<Picture, Entry>();
  readonly #byId = new IdMap<Entry>();
  /** The entries that nothing holds, least recently used first. */
  readonly #idle = new Set<Entry>();

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  get(id: string): Picture | undefined {
    return this.#byId.get(id)?.picture;
  }

  ids(): string[] {
    return this.#byId.ids();
  }

  idsOf(key: string): string[] {
    return this.#byId.idsOf(key);
  }

  add(id: string, picture: Picture): void {
    this.hold(picture, id);
    this.release(picture);
  }

  /** Keeps a picture and its URL alive until `release`. With an `id`, `get` finds it too. */
  hold(picture: Picture, id?: string): void {
    const entry = this.#entries.get(picture) ?? this.#createEntry(picture);
    entry.holders++;
    this.#idle.delete(entry);
    if (id !== undefined && entry.id === undefined) {
      this.delete(id);
      entry.id = id;
      this.#byId.set(id, entry);
    }
    this.#trim();
  }

  release(picture: Picture): void {
    const entry = this.#entries.get(picture)!;
    entry.holders--;
    if (entry.holders > 0) return;
    if (entry.id === undefined) this.#free(entry);
    else this.#idle.add(entry);
    this.#trim();
  }

  /** Removes the id at once, and frees the picture when nothing holds it any more. */
  delete(id: string): void {
    const entry = this.#byId.get(id);
    if (!entry) return;
    this.#byId.delete(id);
    entry.id = undefined;
    if (this.#idle.delete(entry)) this.#free(entry);
  }

  #createEntry(picture: Picture) {
    const entry: Entry = { picture, id: undefined, holders: 0 };
    this.#entries.set(picture, entry);
    this.bytes += picture.bytes.length;
    return entry;
  }

  #free({ picture }: Entry) {
    this.#entries.delete(picture);
    this.bytes -= picture.bytes.length;
    picture.release();
  }

  #trim() {
    if (this.bytes <= this.#maxBytes) return;
    for (const { id } of this.#idle) {
      this.delete(id!);
      if (this.bytes <= this.#maxBytes) return;
    }
  }
}
