export interface Decoded {
  isSettled: boolean;
  /** Absent if the frame is damaged. */
  bitmap?: ImageBitmap;
  holderCount: number;
}

/** The decoded frames of one file: those that are held, and the first few that the budget keeps. */
export class Bitmaps {
  readonly #fileOf: (index: number) => Blob;
  readonly #frames = new Map<number, Decoded>();
  #keptCount = 0;

  constructor(fileOf: (index: number) => Blob) {
    this.#fileOf = fileOf;
  }

  keep(count: number): void {
    this.#keptCount = count;
    for (const index of this.#frames.keys()) this.#dropIfUnwanted(index);
  }

  /** Starts decoding the frame, unless that has been done. */
  hold(index: number): Decoded {
    const decoded = this.#frames.get(index) ?? this.#decode(index);
    decoded.holderCount++;
    return decoded;
  }

  release(index: number): void {
    this.#frames.get(index)!.holderCount--;
    this.#dropIfUnwanted(index);
  }

  #decode(index: number): Decoded {
    const decoded: Decoded = { isSettled: false, holderCount: 0 };
    const settle = (bitmap?: ImageBitmap) => {
      decoded.isSettled = true;
      if (this.#frames.get(index) === decoded) decoded.bitmap = bitmap;
      else bitmap?.close();
    };
    createImageBitmap(this.#fileOf(index)).then(settle, () => settle());
    this.#frames.set(index, decoded);
    return decoded;
  }

  #dropIfUnwanted(index: number): void {
    const { holderCount, bitmap } = this.#frames.get(index)!;
    if (holderCount > 0 || index < this.#keptCount) return;
    bitmap?.close();
    this.#frames.delete(index);
  }
}
