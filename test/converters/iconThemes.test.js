import material from 'material-icon-theme/dist/material-icons.json';
import { byFileName, getLanguageId } from 'pixbind';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { LANGUAGES } from '../../src/converters/getLanguageId.ts';
import { captureWarnings } from '../support/warnings.js';

afterEach(() => vi.restoreAllMocks());

const resolve = (path) => path;
const fontTheme = {
  fonts: [
    { id: 'main', src: [{ path: './main.woff' }], size: '160%' },
    { id: 'extra', src: [{ path: './extra.woff' }] },
  ],
  iconDefinitions: {
    file: { fontCharacter: '\\E001', fontColor: '#111' },
    light: { fontCharacter: '\\E001', fontColor: '#eee' },
    far: { fontCharacter: '\\f0219', fontId: 'extra', fontSize: '12px' },
    literal: { fontCharacter: '\ue002' },
    beyond: { fontCharacter: '\\ffffff' },
  },
  file: 'file',
  fileExtensions: { far: 'far', literal: 'literal', beyond: 'beyond' },
  light: { file: 'light' },
};
const languageTheme = {
  iconDefinitions: { file: { iconPath: 'file.svg' }, css: { iconPath: 'css.svg' } },
  file: 'file',
  languageIds: { css: 'css' },
};

describe('getLanguageId', () => {
  test.each([
    ['index.html', 'html'],
    ['src/App.TSX', 'typescriptreact'],
    ['C:\\app\\Makefile', 'makefile'],
    ['types.d.ts', 'typescript'],
    ['view.blade.php', 'blade'],
    ['tsconfig.json', 'jsonc'],
    ['CMakeLists.txt', 'cmake'],
    ['Dockerfile.dev', 'dockerfile'],
    ['dockerfile.test.js', 'javascript'],
    ['.env.local', 'dotenv'],
    ['.gitignore', 'ignore'],
    ['css', undefined],
    ['app.css/readme', undefined],
    ['photo.png', undefined],
    ['constructor', undefined],
    ['name.', undefined],
    ['', undefined],
  ])('%s is %s', (name, id) => {
    expect(getLanguageId(name)).toBe(id);
  });

  test('no two languages claim one pattern', () => {
    const patterns = Object.values(LANGUAGES).flatMap((list) => list.split(' '));
    expect(patterns.filter((pattern, at) => patterns.indexOf(pattern) !== at)).toEqual([]);
  });

  test('gives a theme of language ids its icons', () => {
    expect(byFileName(languageTheme, { resolve, getLanguageId })('site.css')).toBe('css.svg');
  });
});

describe('a theme that draws from fonts', () => {
  test('gives glyphs in the colour of the variant, sized as in VS Code', () => {
    const icon = byFileName(fontTheme, { fontUrl: '/main.woff' });
    expect(icon('a')).toEqual({
      glyph: '\ue001',
      fontUrl: '/main.woff',
      color: '#111',
      scale: 1.3,
    });
    expect(icon('a', { parameter: 'light' }).color).toBe('#eee');
    expect(icon('a.literal').glyph).toBe('\ue002');
    expect(icon('a.beyond').glyph).toBe('\u{10ffff}');
    expect(icon('folder/')).toBeUndefined();
  });

  test('asks for the URL of each of its fonts', () => {
    const icon = byFileName(fontTheme, { fontUrl: (path) => `/fonts/${path}` });
    expect(icon('a.far')).toEqual({
      glyph: '\u{f0219}',
      fontUrl: '/fonts/./extra.woff',
      scale: 0.75,
    });
  });
});

describe('a development warning', () => {
  test.each([
    ['a package.json', { name: 'theme' }, { resolve }, 'no iconDefinitions'],
    ['rules that lead nowhere', { iconDefinitions: {}, file: 'gone' }, { resolve }, 'No rule'],
    ['a font without its URL', fontTheme, { resolve }, './main.woff as fontUrl'],
    ['images without resolve', languageTheme, { fontUrl: '/a.woff' }, 'Pass resolve'],
    ['language ids alone', languageTheme, { resolve }, 'getLanguageId'],
  ])('explains %s', (_fault, theme, options, advice) => {
    const warnings = captureWarnings();
    byFileName(theme, options)('site.css');
    expect(warnings()).toEqual([expect.stringContaining(advice)]);
  });

  test('is not given for a theme that works', () => {
    const warnings = captureWarnings();
    byFileName(material, { resolve });
    byFileName(fontTheme, { fontUrl: '/main.woff' });
    byFileName(languageTheme, { resolve, getLanguageId });
    expect(warnings()).toEqual([]);
  });
});
