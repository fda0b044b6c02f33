import type { Bytes } from '../../bytes.ts';
import { bytesOf } from '../picture.ts';
import type { ImageTranscoder } from '../types.ts';

/** The file in a format that browsers show, or nothing if no decoder takes it. */
export async function transcode(
  decoders: readonly ImageTranscoder[],
  file: Bytes,
  type: string | undefined,
): Promise<Bytes | undefined> {
  const decoded = await decoders.find((decoder) => decoder.canDecode(file, type))?.decode(file);
  if (!decoded) return undefined;
  if (decoded instanceof Blob) return bytesOf(decoded);
  const { redraw } = await import('../thumbnails/redraw.ts');
  const drawing = { image: decoded, colorSpace: decoded.colorSpace };
  return (await redraw(drawing, decoded.width * decoded.height)).file!.bytes;
}
