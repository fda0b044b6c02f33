import fc from 'fast-check';
import { treeFromPaths } from 'pixbind';
import { expect, test, vi } from 'vitest';
import { RUNS, subtree } from '../../support/forests.js';

const idsOf = (paths) =>
  treeFromPaths(paths)
    .flatMap(subtree)
    .map(({ id }) => id);

test('items have id, name and children, and a trailing slash marks an empty folder', () => {
  expect(treeFromPaths(['src/index.ts', 'docs/', 'LICENSE'])).toStrictEqual([
    { id: 'src', name: 'src', children: [{ id: 'src/index.ts', name: 'index.ts' }] },
    { id: 'docs', name: 'docs', children: [] },
    { id: 'LICENSE', name: 'LICENSE' },
  ]);
});

test.each([
  ['either slash', ['a\\b/c', 'a/b\\d'], ['a', 'a/b', 'a/b/c', 'a/b/d']],
  [
    'drives',
    ['C:\\Windows', 'c:/Users', 'D:\\', 'E:'],
    ['C:', 'C:/Windows', 'C:/Users', 'D:', 'E:'],
  ],
  ['repeats', ['a', 'a/b', 'a//b', 'a/b/', 'a'], ['a', 'a/b']],
  ['absolute beside relative', ['/usr/bin', 'usr'], ['/usr', '/usr/bin', 'usr']],
  ['network paths', ['\\\\nas\\share'], ['//nas', '//nas/share']],
  ['the output of find', ['.', './a', './a/../b', '../../c'], ['a', 'b', '..', '../..', '../../c']],
  ['quotes', ['"C:\\Program Files"'], ['C:', 'C:/Program Files']],
  ['names of Object', ['__proto__/constructor'], ['__proto__', '__proto__/constructor']],
  ['both forms of an accent', ['café/a', 'cafe\u0301/b'], ['café', 'café/a', 'café/b']],
  ['a split file', '\ufeffa/b\r\n\r\n  a/c \r\n'.split('\n'), ['a', 'a/b', 'a/c']],
  ['a whole file', '\ufeffa/b\r\n\na/c\ra/d', ['a', 'a/b', 'a/c', 'a/d']],
  ['lines within an entry', ['a/b\ra/c'], ['a', 'a/b', 'a/c']],
  ['git with an accent', '"caf\\303\\251.txt"\n', ['café.txt']],
  ['git in a folder', '"d/\\346\\227\\245 \\"x\\".md"\nd/a', ['d', 'd/日 "x".md', 'd/a']],
  ['git with a backslash', '"a\\\\b"', ['a\\b']],
  ['git with a tab', 'd/a\n"tab\\there"', ['d', 'd/a', 'tab\there']],
  ['git with bytes that are no UTF-8', '"d/caf\\351"', ['d', 'd/caf\\351']],
  [
    'a quoted Windows path that looks escaped',
    '"docs\\notes\\101"',
    ['docs', 'docs/notes', 'docs/notes/101'],
  ],
  ['-z', 'a/b\0a/c\nd \0"e"\0a\\f\0', ['a', 'a/b', 'a/c\nd ', '"e"', 'a\\f']],
  ['-z with one name', 'README\0', ['README']],
  [
    'a backslash in a Unix name',
    ['etc/a\\x2db.slice', 'etc/c'],
    ['etc', 'etc/a\\x2db.slice', 'etc/c'],
  ],
  ['a backslash in the output of find', ['./a\\b'], ['a\\b']],
  ['a Windows path among others', ['src/a', 'src/b', 'src\\c'], ['src', 'src/a', 'src/b', 'src/c']],
  ['a drive among Unix paths', ['a/b', 'a/c', 'C:\\d'], ['a', 'a/b', 'a/c', 'C:', 'C:/d']],
  ['nothing', ['', '/', ' '], []],
])('%s', (_name, paths, ids) => {
  expect(idsOf(paths)).toEqual(ids);
});

test('the separator can be named', () => {
  expect(treeFromPaths(['a\\b'], { separator: '/' })).toEqual([{ id: 'a\\b', name: 'a\\b' }]);
  expect(treeFromPaths(['./a\\b'], { separator: '\\' })[0].children[0].id).toBe('a/b');
});

test('any order gives the same items', () => {
  const path = fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 4 });
  const property = fc.property(fc.array(path), (parts) => {
    const paths = parts.map((names) => names.join('/'));
    const prefixes = parts.flatMap((names) =>
      names.map((_, at) => names.slice(0, at + 1).join('/')),
    );
    for (const order of [paths, paths.toReversed(), paths.toSorted()]) {
      expect(idsOf(order).sort()).toEqual([...new Set(prefixes)].sort());
    }
  });
  fc.assert(property, RUNS);
});

test('an entry that is not a path is skipped, and a wrong encoding is named in a warning', () => {
  const log = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect(idsOf([null, 'a', Buffer.from('b/c', 'utf16le').toString()])).toEqual(['a']);
  expect(log.mock.lastCall[1]).toMatch('UTF-16');
  expect(idsOf([Buffer.from('café', 'latin1').toString()])).toEqual(['caf\ufffd']);
  expect(log.mock.lastCall[1]).toMatch('its own encoding');
});

test('300,000 siblings and a path 10,000 deep are built', () => {
  const wide = treeFromPaths(Array.from({ length: 300_000 }, (_, at) => `logs/${at}`));
  expect(wide[0].children).toHaveLength(300_000);
  let depth = 0;
  for (let items = treeFromPaths(['d/'.repeat(10_000)]); items[0]; items = items[0].children)
    depth++;
  expect(depth).toBe(10_000);
});
