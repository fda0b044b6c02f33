// Type-checks each ts and tsx block of the README and the docs as a module of its own.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

const FOLDER = '.doc-examples';
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

function examplesOf(page) {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^```(tsx?)\n([^]*?)^```/gm)].map(({ 1: extension, 2: code, index }) => {
    const line = text.slice(0, index).split('\n').length;
    // Padded, so that tsc reports the line numbers of the page.
    return {
      file: `${basename(page)}-${line}.${extension}`,
      code: `${'\n'.repeat(line)}${code}export {};\n`,
    };
  });
}

function typeCheck(examples) {
  for (const { file, code } of examples) writeFileSync(`${FOLDER}/${file}`, code);
  const config = { extends: '../tsconfig.json', include: examples.map(({ file }) => file) };
  writeFileSync(`${FOLDER}/tsconfig.json`, JSON.stringify(config));
  if (spawnSync(`npx tsc -p ${FOLDER}`, { shell: true, stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
}

const examples = pages.flatMap(examplesOf);
// An augmentation would reach every other example of the same program.
const augmenting = examples.filter(({ code }) => code.includes("declare module 'pixbind'"));

mkdirSync(FOLDER, { recursive: true });
typeCheck(examples.filter((example) => !augmenting.includes(example)));
for (const example of augmenting) typeCheck([example]);
rmSync(FOLDER, { recursive: true });
console.log(`Checked ${examples.length} examples in ${pages.length} pages.`);
