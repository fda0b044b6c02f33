import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { ROOT, run } from '../support/processes.js';

test('publint finds no fault', () => {
  expect(run(ROOT, 'npx', 'publint', 'run', inject('tarball'), '--strict')).toContain('All good');
});

test('the types are right for every module resolution', () => {
  const report = run(
    ROOT,
    'npx',
    'attw',
    inject('tarball'),
    '--entrypoints',
    '.',
    '--no-definitely-typed',
    '--format',
    'ascii',
  );
  expect(report).toContain('No problems found');
});

test('it holds the build, the licence and the README, and nothing else', () => {
  const files = run(ROOT, 'tar', '-tzf', inject('tarball')).trim().split('\n');
  expect(files).toContain('package/dist/styles.css');
  expect(files).toContain('package/dist/styles.unlayered.css');
  expect(files.filter((file) => !file.startsWith('package/dist/')).sort()).toEqual([
    'package/LICENSE',
    'package/README.md',
    'package/package.json',
  ]);
});

test('the stylesheet has the default styles of every component', () => {
  const css = readFileSync(join(ROOT, 'dist/styles.css'), 'utf8');
  const classes = ['image', 'gif', 'icon', 'button', 'tree'].map((name) => `.pixbind-${name}`);
  for (const selector of [...classes, '[data-pixbind-box]']) {
    expect(css).toContain(`@layer base.pixbind { :where(${selector})`);
  }
});

test("every module that needs the client says 'use client', and the entry does not", () => {
  const dist = join(ROOT, 'dist');
  const read = (file) => readFileSync(join(dist, file), 'utf8');
  const isClient = (file) => /^["']use client["']/.test(read(file));
  const clientOnly = /import \{[^}]*\b(use[A-Z]\w+|createContext|Component)\b[^}]*\} from "react"/;
  const needing = readdirSync(dist, { recursive: true }).filter(
    (file) => file.endsWith('.js') && clientOnly.test(read(file)),
  );
  expect(needing.length).toBeGreaterThan(10);
  expect(needing.filter((file) => !isClient(file))).toEqual([]);
  expect(isClient('index.js')).toBe(false);
});

test('the public types hold no `any`', () => {
  const dist = join(ROOT, 'dist');
  const withoutComments = (file) =>
    readFileSync(join(dist, file), 'utf8').replace(/\/\*[^]*?\*\//g, '');
  const declarations = readdirSync(dist, { recursive: true }).filter((file) =>
    file.endsWith('.d.ts'),
  );
  expect(declarations).toContain('index.d.ts');
  expect(declarations.filter((file) => /\bany\b/.test(withoutComments(file)))).toEqual([]);
});

test('it reads `process` only after finding that it can', () => {
  const dist = join(ROOT, 'dist');
  const modules = readdirSync(dist, { recursive: true }).filter(
    (file) => file.endsWith('.js') && !/^cjs|hasEnv/.test(file),
  );
  const uses = modules.flatMap(
    (file) =>
      readFileSync(join(dist, file), 'utf8')
        .replace(/\/\*[^]*?\*\//g, '')
        .match(/(hasEnv && )?\bprocess\.\w+/g) ?? [],
  );
  expect(new Set(uses)).toEqual(new Set(['hasEnv && process.env']));
});
