import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { preprocessCSS, runnerImport } from 'vite';
import { unlayer } from './unlayer.js';

const COMPONENTS = join(import.meta.dirname, '../src/components');
const ENTRY = join(COMPONENTS, 'styles/index.css');

const load = async (path) => (await runnerImport(path)).module;

/** The rules for all that a component's folder exports from its defaults.ts. */
async function defaultRules() {
  const { rulesOf } = await load(join(COMPONENTS, '../core/styles/defaults.ts'));
  const paths = readdirSync(COMPONENTS)
    .map((folder) => join(COMPONENTS, folder, 'defaults.ts'))
    .filter(existsSync);
  const modules = await Promise.all(paths.map(load));
  return modules.flatMap(Object.values).map(rulesOf).join('\n');
}

/** Emits styles.css and its unlayered copy. No module imports them: they are optional. */
export function stylesheets() {
  let config;
  return {
    name: 'pixbind:stylesheet',
    configResolved(resolved) {
      config = resolved;
    },
    async generateBundle() {
      const { code } = await preprocessCSS(await readFile(ENTRY, 'utf8'), ENTRY, config);
      const source = `${code}\n${await defaultRules()}\n`;
      this.emitFile({ type: 'asset', fileName: 'styles.css', source });
      this.emitFile({ type: 'asset', fileName: 'styles.unlayered.css', source: unlayer(source) });
    },
  };
}
