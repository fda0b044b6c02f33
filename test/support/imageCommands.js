// Files in the formats that a canvas cannot write. These run in Node, as browser commands.
import sharp from 'sharp';

function bmp(width, height) {
  const file = Buffer.alloc(54 + width * height * 4, 0x80).fill(0, 0, 54);
  file.write('BM');
  const fields = { 2: file.length, 10: 54, 14: 40, 18: width, 22: height, 26: 1 | (32 << 16) };
  for (const [offset, value] of Object.entries(fields)) file.writeUInt32LE(value, Number(offset));
  return file;
}

function ico(png, width, height) {
  const header = Buffer.from([
    0,
    0,
    1,
    0,
    1,
    0,
    width,
    height,
    0,
    0,
    1,
    0,
    32,
    0,
    0,
    0,
    0,
    0,
    22,
    0,
    0,
    0,
  ]);
  header.writeUInt32LE(png.length, 14);
  return Buffer.concat([header, png]);
}

/** Base64 of a picture that is red on its left half and transparent on its right. */
export async function encodeImage(_context, format, { width = 24, height = 16, orientation } = {}) {
  const half = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><rect width="50%" height="100%" fill="red"/></svg>`;
  const encode = (type) => {
    const image = sharp(Buffer.from(half)).toFormat(
      type,
      type === 'tiff' ? { compression: 'lzw' } : {},
    );
    return (orientation ? image.withMetadata({ orientation }) : image).toBuffer();
  };
  const special = {
    svg: () => Buffer.from(half),
    bmp: () => bmp(width, height),
    'x-icon': async () => ico(await encode('png'), width, height),
  };
  return (await (special[format] ?? encode)(format)).toString('base64');
}
