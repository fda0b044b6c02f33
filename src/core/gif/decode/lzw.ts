const MAX_CODE_BITS = 12;
const MAX_CODES = 4096;
/** Above this length, `copyWithin` is faster than a loop over 32-bit words. */
const LONG_STRING = 96;

/** Where the pixels start in `indices`. The 256 bytes before are the one-byte strings. */
export const FIRST_PIXEL = 256;

// Every string in the code table is already in the output, so an entry is an offset and a length.
const starts = /* @__PURE__ */ new Int32Array(MAX_CODES + 1);
const lengths = /* @__PURE__ */ new Int32Array(MAX_CODES + 1);

/** Decompresses frames into palette indices. One buffer is reused for all frames. */
export class LzwDecoder {
  #bytes = new Uint8Array();
  /** Holds the output from `FIRST_PIXEL` on, then padding, then the compressed input. */
  indices = new DataView(this.#bytes.buffer);

  /** Returns the number of pixels decoded, which is less for truncated or invalid data. */
  decode(data: Uint8Array, pixelCount: number): number {
    const literalBits = data[0]!;
    if (!(literalBits < MAX_CODE_BITS)) return 0;
    const inputStart = FIRST_PIXEL + pixelCount + MAX_CODES + 8;
    // Codes are read with 32-bit loads, which may reach past the input.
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
    // Allocate extra, since the next frame may be a little larger.
    this.#bytes = new Uint8Array(Math.ceil(length * 1.25));
    this.indices = new DataView(this.#bytes.buffer);
    for (let index = 0; index < FIRST_PIXEL; index++) this.#bytes[index] = index;
  }

  /** Removes the length bytes, so that the hot loop can ignore sub-block boundaries. */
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
  /** The last byte of this code is not known yet. It is the first byte of the next string. */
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
    // Copy whole words. The next string overwrites any excess.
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

    // A full table stays unchanged until a clear code, which is optional.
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
