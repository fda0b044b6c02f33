// The Vite plugins that make the package's JavaScript fit to publish.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const HAS_ENV = join(import.meta.dirname, '../src/core/hasEnv.ts');
const IN_DEVELOPMENT = "process.env.NODE_ENV !== 'production'";
const IN_PACKAGE = /^(.*node_modules\/((?:@[^/]+\/)?[^/]+))\//;

/** Lets the package run unbundled. A bundler still folds each test to false in production. */
export function guardEnv() {
  return {
    name: 'pixbind:guard-env',
    enforce: 'pre',
    transform(code) {
      if (!code.includes(IN_DEVELOPMENT)) return null;
      const guarded = code.replaceAll(IN_DEVELOPMENT, `(hasEnv && ${IN_DEVELOPMENT})`);
      // At the end, since 'use client' must stay first.
      // No line moves, so the source map stays valid.
      return { code: `${guarded}\nimport { hasEnv } from ${JSON.stringify(HAS_ENV)};`, map: null };
    },
  };
}

/** npm leaves out any folder named node_modules, so a bundled library goes to vendor/. */
export const outputName = ({ name }) => `${name.replace(/^.*node_modules\//, 'vendor/')}.js`;

/** Emits the licence of each bundled library beside its code. */
export function vendorLicences() {
  return {
    name: 'pixbind:vendor-licences',
    generateBundle(_options, bundle) {
      const packages = Object.values(bundle)
        .flatMap(({ moduleIds = [] }) => moduleIds)
        .map((id) => IN_PACKAGE.exec(id))
        .filter(Boolean);
      for (const [name, folder] of new Map(packages.map(([, folder, name]) => [name, folder]))) {
        const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
        if (!licence) this.error(`${name} is bundled, but has no licence file.`);
        const source = readFileSync(join(folder, licence));
        this.emitFile({ type: 'asset', fileName: `vendor/${name}/LICENSE`, source });
      }
    },
  };
}

/** Marks the output's folder as CommonJS, for its code and for the declarations put there. */
export function commonJsFolder() {
  return {
    name: 'pixbind:commonjs-folder',
    generateBundle() {
      const source = `${JSON.stringify({ type: 'commonjs', sideEffects: false })}\n`;
      this.emitFile({ type: 'asset', fileName: 'package.json', source });
    },
  };
}
