import material from 'material-icon-theme/dist/material-icons.json';
import { byFileName } from 'pixbind';
import { describe, expect, test } from 'vitest';
import { captureWarnings } from '../support/warnings.js';

describe('with material-icon-theme', () => {
  const resolve = (path) => path.replace('./../icons/', '').replace(/(\.clone)?\.svg$/, '');
  const icon = byFileName(material, { resolve });
  const folder = { isLeaf: false };

  test.each([
    ['index.ts', 'typescript'],
    ['index.d.ts', 'typescript-def'],
    ['INDEX.D.TS', 'typescript-def'],
    ['a.b.c.png', 'image'],
    ['package.json', 'nodejs'],
    ['pkgbuild', resolve(material.iconDefinitions[material.fileNames.PKGBUILD].iconPath)],
    ['.gitignore', 'git'],
    ['.env', 'tune'],
    ['.config/graphqlrc', 'graphql'],
    ['C:\\app\\.config\\graphqlrc', 'graphql'],
    ['other/graphqlrc', 'file'],
    ['ts', 'file'],
    ['name.', 'file'],
    ['constructor', 'file'],
    ['a.__proto__', 'file'],
    ['src/', 'folder-src'],
    ['', undefined],
  ])('%s shows %s', (name, expected) => {
    expect(icon(name)).toBe(expected);
  });

  test('every file name, extension and folder of the manifest is found, in upper case too', () => {
    const pathOf = byFileName(material, { resolve: (path) => path });
    const misses = (section, find) =>
      Object.entries(material[section]).filter(
        ([key, id]) => find(key.toUpperCase()) !== material.iconDefinitions[id].iconPath,
      );
    expect(misses('fileNames', (name) => pathOf(name))).toEqual([]);
    expect(misses('fileExtensions', (extension) => pathOf(`zz.${extension}`))).toEqual([]);
    expect(misses('folderNames', (name) => pathOf(name, folder))).toEqual([]);
    expect(
      misses('folderNamesExpanded', (name) => pathOf(name, { ...folder, isExpanded: true })),
    ).toEqual([]);
  });

  test.each([
    ['src', {}, 'folder-src'],
    ['src', { isExpanded: true }, 'folder-src-open'],
    ['zzz', {}, 'folder'],
    ['zzz.ts', { isExpanded: true }, 'folder-open'],
    ['src', { isRoot: true }, 'folder-root'],
    ['zzz', { isRoot: true, isExpanded: true }, 'folder-root-open'],
    ['workflows', { parent: { name: '.github' } }, 'folder-gh-workflows'],
  ])('the folder %s in %o shows %s', (name, context, expected) => {
    expect(icon({ name }, { ...folder, ...context })).toBe(expected);
  });

  test('the light variant overrides only what it names', () => {
    const light = byFileName(material, { resolve, variant: 'light' });
    expect([icon('a.jinja'), light('a.jinja'), light('a.ts'), light('jinja/')]).toEqual([
      'jinja',
      'jinja_light',
      'typescript',
      'folder-jinja_light',
    ]);
    expect(icon('a.jinja', { parameter: 'light' })).toBe('jinja_light');
    expect(light('a.jinja', { parameter: 'dark' })).toBe('jinja');
    expect(light('a.jinja', { parameter: 'fileNames' })).toBe('jinja_light');
  });

  test('takes items, by their usual fields or by accessors', () => {
    expect(icon({ label: 'a.ts' })).toBe('typescript');
    expect(icon({ name: 'src', children: [] }, { isLeaf: true })).toBe('folder-src');
    expect(icon({ name: 'src', hasChildren: true }, { isLeaf: true })).toBe('folder-src');
    expect(icon({ size: 3 }, { parent: { name: 'a.ts' } })).toBeUndefined();

    const custom = byFileName(material, {
      resolve,
      getName: (item) => item.path,
      isFolder: (item) => item.directory,
    });
    expect(custom({ path: 'src', directory: true })).toBe('folder-src');
    expect(custom({ path: 'graphqlrc' }, { parent: { path: '/app/.config' } })).toBe('graphql');
  });
});

describe('with a theme of a few rules', () => {
  const definitions = (ids) => Object.fromEntries(ids.map((id) => [id, { iconPath: id }]));
  const resolve = (path) => path;

  test('rules apply in order of precedence', () => {
    const rules = [
      ['fileNames', 'Types/A.d.ts'],
      ['fileNames', 'A.d.ts'],
      ['fileExtensions', 'Types/d.ts'],
      ['fileExtensions', 'Types/ts'],
      ['fileExtensions', 'D.ts'],
      ['fileExtensions', 'TS'],
      ['languageIds', 'TypeScript'],
    ];
    const ids = [...rules.map(([, key]) => key), 'default'];
    const winners = ids.map((_id, dropped) => {
      const theme = { iconDefinitions: definitions(ids), file: 'default' };
      for (const [section, key] of rules.slice(dropped))
        theme[section] = { ...theme[section], [key]: key };
      return byFileName(theme, { resolve, getLanguageId: () => 'typescript' })('a.D.ts', {
        parent: 'types',
      });
    });
    expect(winners).toEqual(ids);
  });

  test('open and root folders fall back on the more general icons', () => {
    const theme = {
      iconDefinitions: definitions(['folder', 'src', 'home']),
      folder: 'folder',
      folderNames: { src: 'src' },
      rootFolderNames: { home: 'home' },
    };
    const icon = byFileName(theme, { resolve });
    const open = { isLeaf: false, isExpanded: true };
    expect([
      icon('src', open),
      icon('x', open),
      icon('x', { ...open, isRoot: true }),
      icon('home', { ...open, isRoot: true }),
    ]).toEqual(['src', 'folder', 'folder', 'home']);
  });

  test('a rule whose icon cannot be drawn is skipped', () => {
    captureWarnings();
    const theme = {
      iconDefinitions: { ...definitions(['file']), glyph: { fontCharacter: 'a' } },
      file: 'file',
      fileExtensions: { a: 'glyph', b: 'missing' },
    };
    expect(['x.a', 'x.b'].map((name) => byFileName(theme, { resolve })(name))).toEqual([
      'file',
      'file',
    ]);
  });
});
