// Iterators over the chunks, segments and boxes of image files. Reading past the end throws.

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The four letters that name a chunk or a box. */
export function nameAt(view: DataView, at: number): string {
  return String.fromCharCode(...[0, 1, 2, 3].map((offset) => view.getUint8(at + offset)));
}

/** A chunk, segment or box. `end` is what the file declares, and may lie past the last byte. */
export interface Part<Name = string> {
  name: Name;
  start: number;
  end: number;
}

export function* pngChunks(view: DataView): Generator<Part> {
  const checksumSize = 4;
  for (let at = 8; at < view.byteLength;) {
    const end = at + 8 + view.getUint32(at) + checksumSize;
    yield { name: nameAt(view, at + 4), start: at + 8, end };
    at = end;
  }
}

const START_OF_SCAN = 0xda;

/** The segments of a JPEG by their markers, up to and including the header of the first scan. */
export function* jpegSegments(view: DataView): Generator<Part<number>> {
  let at = 2;
  while (true) {
    const name = view.getUint8(at + 1);
    // Decoders skip padding, stray bytes, and the markers that have no content.
    const isBare = name < 0xc0 || name === 0xff || (name >= 0xd0 && name <= 0xd8);
    if (view.getUint8(at) !== 0xff || isBare) {
      at++;
      continue;
    }
    const end = at + 2 + view.getUint16(at + 2);
    yield { name, start: at + 4, end };
    if (name === START_OF_SCAN) return;
    at = end;
  }
}

export function* gifBlocks(view: DataView): Generator<Part<'extension' | 'image'>> {
  const paletteSize = (flags: number) => (flags & 0x80 ? 6 << (flags & 7) : 0);
  let at = 13 + paletteSize(view.getUint8(10));
  while (at < view.byteLength) {
    const isImage = view.getUint8(at) === 0x2c;
    if (!isImage && view.getUint8(at) !== 0x21) return;
    const start = at + 1;
    at += isImage ? 11 + paletteSize(view.getUint8(at + 9)) : 2;
    while (at < view.byteLength && view.getUint8(at) > 0) at += view.getUint8(at) + 1;
    at++;
    yield { name: isImage ? 'image' : 'extension', start, end: at };
  }
}

/** The boxes of an AVIF, HEIC or JPEG XL file that lie directly in the given range. */
export function* boxes(view: DataView, from = 0, to = view.byteLength): Generator<Part> {
  for (let at = from; at + 8 <= to;) {
    const size = view.getUint32(at);
    // 0 means "to the end", and 1 that a 64-bit size follows.
    const isLong = size === 1;
    const end = size === 0 ? to : at + Math.max(8, isLong ? view.getUint32(at + 12) : size);
    yield { name: nameAt(view, at + 4), start: at + (isLong ? 16 : 8), end };
    at = end;
  }
}

/** The first box at a path of names, such as `meta`, `iloc`. */
export function findBox(view: DataView, ...path: string[]): Part | undefined {
  let box: Part | undefined = { name: '', start: 0, end: view.byteLength };
  for (const name of path) {
    const versionSize: number = box.name === 'meta' ? 4 : 0;
    box = find(boxes(view, box.start + versionSize, box.end), (part) => part.name === name);
    if (!box) return undefined;
  }
  return box;
}

/** Stops at the first match, because the data after it may be invalid. */
export function find<T>(parts: Iterable<T>, matches: (part: T) => boolean): T | undefined {
  for (const part of parts) if (matches(part)) return part;
  return undefined;
}

export function readBitmapHeader(view: DataView, at: number) {
  const size = view.getUint32(at, true);
  // The OS/2 header has 16-bit fields.
  const isShort = size === 12;
  return {
    size,
    width: isShort ? view.getUint16(at + 4, true) : view.getInt32(at + 4, true),
    height: isShort ? view.getUint16(at + 6, true) : Math.abs(view.getInt32(at + 8, true)),
    bitsPerPixel: view.getUint16(at + (isShort ? 10 : 14), true),
    compression: isShort ? 0 : view.getUint32(at + 16, true),
  };
}

export function icoImages(view: DataView): Part<'png' | 'bitmap'>[] {
  return Array.from({ length: view.getUint16(4, true) }, (_, index) => {
    const entry = 6 + index * 16;
    const start = view.getUint32(entry + 12, true);
    const isPng = start + 4 <= view.byteLength && nameAt(view, start) === '\x89PNG';
    return { name: isPng ? 'png' : 'bitmap', start, end: start + view.getUint32(entry + 8, true) };
  });
}

/** Reads a number from the first directory of the TIFF or EXIF structure at `start`. */
export function tiffTag(view: DataView, start: number, tag: number): number | undefined {
  const isLittleEndian = view.getUint8(start) === 0x49;
  const short = (at: number) => view.getUint16(at, isLittleEndian);
  const long = (at: number) => view.getUint32(at, isLittleEndian);
  const directory = start + long(start + 4);
  const shortType = 3;
  for (let index = 0; index < short(directory); index++) {
    const entry = directory + 2 + index * 12;
    if (short(entry) !== tag) continue;
    return short(entry + 2) === shortType ? short(entry + 8) : long(entry + 8);
  }
  return undefined;
}
