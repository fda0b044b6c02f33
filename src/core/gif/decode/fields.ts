import type { Bytes } from '../../bytes.ts';

/** Text, a number of four bytes, or bytes as they are. */
type Field = string | number | Uint8Array | number[];

/** Writes fields one after the other. */
export function writeFields(order: 'big-endian' | 'little-endian', ...fields: Field[]): Bytes {
  const shifts = order === 'big-endian' ? [24, 16, 8, 0] : [0, 8, 16, 24];
  return Uint8Array.from(
    fields.flatMap((field) => {
      if (typeof field === 'string') return Array.from(field, (letter) => letter.charCodeAt(0));
      if (typeof field === 'number') return shifts.map((shift) => (field >>> shift) & 255);
      return Array.from(field);
    }),
  );
}

export const viewOf = (bytes: Bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
