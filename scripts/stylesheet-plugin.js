import { readFile } from 'node:fs/promises';
import { preprocessCSS } from 'vite';

/** Emits `entry` as styles.css, with its imports inlined. No module imports it: it is optional. */
export function stylesheet(entry) {
  let config;
  return {
    name: 'pixbind:stylesheet',
    configResolved(resolved) {
      config = resolved;
    },
    async generateBundle() {
      const { code } = await preprocessCSS(await readFile(entry, 'utf8'), entry, config);
      this.emitFile({ type: 'asset', fileName: 'styles.css', source: code });
    },
  };
}
