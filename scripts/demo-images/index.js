// Draws the images in stories/public/demo. The same seeds give the same pictures.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { landscape, logo, orbit, pulse, target, wave } from './scenes.js';

const PHOTOS = 24;
const folder = join(import.meta.dirname, '../../stories/public/demo');
const draw = (svg) => sharp(Buffer.from(svg));
const save = (image, name) => image.toFile(join(folder, name));

async function animate(scene, frameCount) {
  const frames = await Promise.all(
    Array.from({ length: frameCount }, (_, frame) =>
      draw(scene(frame / frameCount))
        .png()
        .toBuffer(),
    ),
  );
  return sharp(frames, { join: { animated: true } });
}

const timing = (frameCount, delay) => ({ loop: 0, delay: Array(frameCount).fill(delay) });

await mkdir(folder, { recursive: true });
for (let number = 1; number <= PHOTOS; number++) {
  const photo = draw(landscape(number)).jpeg({ quality: 82, mozjpeg: true });
  await save(photo, `photo-${String(number).padStart(2, '0')}.jpg`);
}
await save(draw(landscape(31)).resize(320).removeAlpha().tiff({ compression: 'lzw' }), 'scan.tiff');
await save(draw(target()).png(), 'target.png');
await writeFile(join(folder, 'logo.svg'), logo());
await save(
  (await animate(orbit, 48)).gif({ ...timing(48, 50), colours: 64, dither: 0 }),
  'orbit.gif',
);
await save((await animate(orbit, 48)).webp({ ...timing(48, 50), quality: 70 }), 'orbit.webp');
await save(
  (await animate(wave, 30)).gif({ ...timing(30, 50), colours: 32, dither: 0 }),
  'wave.gif',
);
await save((await animate(pulse, 12)).gif(timing(12, 80)), 'pulse.gif');
