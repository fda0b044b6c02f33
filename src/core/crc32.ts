const POLYNOMIAL = 0xedb88320;

let table: Int32Array | undefined;

/** The CRC-32 that PNG uses. To continue a checksum, pass the CRC of the earlier bytes. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  table ??= new Int32Array(256).map((_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? POLYNOMIAL : 0);
    return crc;
  });
  let crc = ~previous;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}
