const MAX_CODE_BITS = 12;
const MAX_CODES = 4096;
/** From this length on, one native copy beats a loop over words. */
const LONG_STRING = 96;

/** Where the pixels start in `indices`. The 256 bytes before are the one-byte strings. */
export const FIRST_PIXEL = 256;

// Each string of the table has been written already, so a code is only a place in the output.
const starts = /* @__PURE__ */ new Int32Array(MAX_CODES + 1);
const lengths = /* @__PURE__ */ new Int32Array(MAX_CODES + 1);

/** Decompresses frames into palette indices, in one buffer that it uses again for each. */
export class LzwDecoder {
  #bytes = new Uint8Array();
  /** The output, from `FIRST_PIXEL` on; then room to overshoot; then the compressed input. */
  indices = new DataView(this.#bytes.buffer);

  /** Returns how many of the pixels there were before the data ended or went wrong. */
  decode(data: Uint8Array, pixelCount: number): number {
    const literalBits = data[0]!;
    if (!(literalBits < MAX_CODE_BITS)) return 0;
    const inputStart = FIRST_PIXEL + pixelCount + MAX_CODES + 8;
    // A code is read as part of a whole word.
    this.#reserve(inputStart + data.length + 4);
    const inputEnd = this.#joinSubBlocks(data, inputStart);
    const written = expand(
      this.#bytes,
      this.indices,
      inputStart,
      inputEnd,
      literalBits,
      FIRST_PIXEL + pixelCount,
    );
    return Math.min(written - FIRST_PIXEL, pixelCount);
  }

  #reserve(length: number): void {
    if (length <= this.#bytes.length) return;
    // With room to spare, since the next frame may be a little larger.
    this.#bytes = new Uint8Array(Math.ceil(length * 1.25));
    this.indices = new DataView(this.#bytes.buffer);
    for (let index = 0; index < FIRST_PIXEL; index++) this.#bytes[index] = index;
  }

  /** Removes the length bytes, so that reading a code needs no look at block boundaries. */
  #joinSubBlocks(data: Uint8Array, start: number): number {
    const bytes = this.#bytes;
    let to = start;
    bytes.set(data, to);
    const end = to + data.length;
    for (let from = to + 1; from < end;) {
      const size = Math.min(bytes[from++]!, end - from);
      bytes.copyWithin(to, from, from + size);
      from += size;
      to += size;
    }
    return to;
  }
}

/** The hot loop. Returns the offset after the last byte written. */
function expand(
  bytes: Uint8Array,
  view: DataView,
  input: number,
  inputEnd: number,
  literalBits: number,
  outputEnd: number,
): number {
  const clearCode = 1 << literalBits;
  const endCode = clearCode + 1;
  for (let code = 0; code < clearCode; code++) {
    starts[code] = code & 255;
    lengths[code] = 1;
  }

  let output = FIRST_PIXEL;
  let bit = 0;
  let codeBits = literalBits + 1;
  /** The code whose last byte is still unknown: it is the first of the next string. */
  let newestCode = endCode;

  while (output < outputEnd) {
    const code = (view.getInt32(input, true) >> bit) & ((1 << codeBits) - 1);
    bit += codeBits;
    if (input + ((bit + 7) >> 3) > inputEnd) break;
    input += bit >> 3;
    bit &= 7;

    if (code === clearCode) {
      codeBits = literalBits + 1;
      newestCode = endCode;
      continue;
    }
    if (code === endCode || code > newestCode) break;

    const start = starts[code]!;
    const length = lengths[code]!;
    // Whole words are copied; the next string overwrites what was too much.
    view.setInt32(output, view.getInt32(start, true), true);
    view.setInt32(output + 4, view.getInt32(start + 4, true), true);
    if (length > LONG_STRING) {
      bytes.copyWithin(output, start, start + length);
    } else {
      for (let done = 8; done < length; done += 8) {
        view.setInt32(output + done, view.getInt32(start + done, true), true);
        view.setInt32(output + done + 4, view.getInt32(start + done + 4, true), true);
      }
    }
    if (code === newestCode) bytes[output + length - 1] = bytes[start]!;

    // A full table stays as it is until a clear code comes, which may be never.
    if (newestCode < MAX_CODES) {
      newestCode++;
      starts[newestCode] = output;
      lengths[newestCode] = length + 1;
      if (newestCode >> codeBits && codeBits < MAX_CODE_BITS) codeBits++;
    }
    output += length;
  }
  return output;
}
