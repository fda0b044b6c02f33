import { IdMap } from './idMap.ts';
import type { Picture } from './picture.ts';

interface Entry {
  picture: Picture;
  /** What it is found under. Absent once it is removed or replaced, and only its holders have it. */
  id?: string;
  holders: number;
}

/** Pictures by id. Those that nothing holds go, least recently used first, to bound the bytes. */
export class Memory {
  bytes = 0;
  readonly #maxBytes: number;
  readonly #entries = new Map<Picture, Entry>();
  readonly #byId = new IdMap<Entry>();
  /** In order of last use. */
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

  /** Keeps a picture and its URL until `letGo`. With an `id`, others find it under that. */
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

  /** The picture is found no more, and is freed as soon as nothing holds it. */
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
