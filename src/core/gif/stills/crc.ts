import { crc32, timesX } from '../../crc32.ts';

const X_TO_THE_8 = 1 << 23;

function multiply(a: number, b: number): number {
  let product = 0;
  for (let bit = 31, term = b; bit >= 0; bit--, term = timesX(term)) {
    if ((a >>> bit) & 1) product ^= term;
  }
  return product;
}

/**
 * Turns the CRC of `oldHead` and a tail into that of `newHead` and the same tail, without reading
 * the tail: a CRC is linear, and each byte of the tail multiplies the heads' difference by x^8.
 */
export function swapHead(
  crc: number,
  oldHead: Uint8Array,
  newHead: Uint8Array,
  tailLength: number,
): number {
  let difference = crc32(oldHead) ^ crc32(newHead);
  for (let left = tailLength, factor = X_TO_THE_8; left > 0; left >>>= 1) {
    if (left & 1) difference = multiply(difference, factor);
    factor = multiply(factor, factor);
  }
  return crc ^ difference;
}
