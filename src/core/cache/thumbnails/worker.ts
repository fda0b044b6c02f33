import { draw, type Drawing } from './draw.ts';

addEventListener('message', async ({ data }: MessageEvent<Drawing>) => {
  postMessage(await draw(data).catch(() => undefined));
});
