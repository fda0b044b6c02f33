import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { countPicturesWhileBlocked } from './blockedPage.js';
import { encodeAnimation } from './animationEncoder.js';

const folder = process.env.PIXBIND_GIF_CORPUS && join(process.env.PIXBIND_GIF_CORPUS, 'real');

/** Null where PIXBIND_GIF_CORPUS is not set. */
export function listRealFiles() {
  return folder ? readdirSync(folder) : null;
}

export function readRealFile(_context, name) {
  return readFileSync(join(folder, name), 'base64');
}

export function picturesWhileBlocked({ page }, ms) {
  return countPicturesWhileBlocked(page, ms);
}

export async function encodeStills(_context, format, animation) {
  return (await encodeAnimation(format, animation)).toString('base64');
}
