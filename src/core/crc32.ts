// PNG's CRC-32. Its numbers are polynomials over GF(2), with x^0 in the highest bit.

const POLYNOMIAL = 0xedb88320;

export const timesX = (value: number): number => (value >>> 1) ^ (value & 1 ? POLYNOMIAL : 0);

let table: Int32Array | undefined;

export function crc32(bytes: Uint8Array): number {
  table ??= new Int32Array(256).map((_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = timesX(crc);
    return crc;
  });
  let crc = ~0;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}
