import { decompressFrame, parseGIF } from 'gifuct-js';
import { GifReader } from 'omggif';
import { decodeGif } from 'pixbind';

/** Quick files are decoded again and again for this long, since the clock is coarse; ms. */
const LEAST_TIME = 60;

/** The disposal that the libraries leave to their users, done as cheaply as they could do it. */
function createCanvas(width, height) {
  const rgba = new Uint8ClampedArray(width * height * 4);
  const pixels = new Uint32Array(rgba.buffer);
  let saved;
  let last;
  function begin(frame) {
    if (last?.disposal === 3) pixels.set(saved);
    for (let row = 0; last?.disposal === 2 && row < last.height; row++) {
      const start = (last.y + row) * width + last.x;
      pixels.fill(0, start, start + last.width);
    }
    if (frame.disposal === 3) (saved ??= new Uint32Array(pixels.length)).set(pixels);
    last = frame;
  }
  return { rgba, pixels, begin };
}

/** Each but `firstFrame` goes from the bytes to every composited frame, and returns the last. */
const decoders = {
  pixbind(bytes) {
    const gif = decodeGif(bytes);
    let rgba;
    for (let index = 0; index < gif.frameCount; index++) rgba = gif.frame(index);
    return rgba;
  },

  firstFrame: (bytes) => decodeGif(bytes).frame(0),

  omggif(bytes) {
    const reader = new GifReader(bytes);
    const { rgba, begin } = createCanvas(reader.width, reader.height);
    for (let index = 0; index < reader.numFrames(); index++) {
      begin(reader.frameInfo(index));
      reader.decodeAndBlitFrameRGBA(index, rgba);
    }
    return rgba;
  },

  'gifuct-js'(bytes) {
    const gif = parseGIF(bytes.buffer);
    const { rgba, pixels, begin } = createCanvas(gif.lsd.width, gif.lsd.height);
    for (const raw of gif.frames.filter(({ image }) => image)) {
      const { dims, disposalType, patch } = decompressFrame(raw, gif.gct, true);
      const { left: x, top: y, width, height } = dims;
      begin({ x, y, width, height, disposal: disposalType });
      const colors = new Uint32Array(patch.buffer);
      for (let row = 0, from = 0; row < height; row++) {
        const start = (y + row) * gif.lsd.width + x;
        for (let to = start; to < start + width; to++, from++) {
          if (colors[from] >>> 24) pixels[to] = colors[from];
        }
      }
    }
    return rgba;
  },

  // It is spared copying the pixels out, which the others have done by the time they return.
  async ImageDecoder(data) {
    const decoder = new ImageDecoder({ data, type: 'image/gif' });
    await decoder.tracks.ready;
    await decoder.completed;
    for (let frameIndex = 0; frameIndex < decoder.tracks.selectedTrack.frameCount; frameIndex++) {
      (await decoder.decode({ frameIndex })).image.close();
    }
    decoder.close();
  },
};

let bytes;

window.load = async (name) => {
  bytes = new Uint8Array(await (await fetch(`files/${name}`)).arrayBuffer());
  const ours = decoders.pixbind(bytes);
  for (const peer of ['omggif', 'gifuct-js']) {
    if (decoders[peer](bytes).some((byte, at) => byte !== ours[at])) {
      throw new Error(`${peer} and pixbind end on different pictures for ${name}.`);
    }
  }
};

window.time = async (decoder) => {
  const start = performance.now();
  let runs = 0;
  for (; performance.now() - start < LEAST_TIME; runs++) await decoders[decoder](bytes);
  return { ms: (performance.now() - start) / runs };
};
