import { byResource, createResources } from 'pixbind';
import { afterEach, expect, test, vi } from 'vitest';

const resources = createResources(
  {
    './Images/Bar.png': 'bar',
    './My Icons/Café 1.png': 'cafe',
    './16x16/100%.png': 'full',
    './a/b.c.png': 'first',
    './a.b/c.png': 'second',
    './Case.png': 'upper',
    './case.png': 'lower',
  },
  { assembly: 'Foo' },
);

afterEach(() => vi.restoreAllMocks());

test.each([
  'Images/Bar.png',
  '/Images/Bar.png',
  './Images/Bar.png',
  'Images\\Bar.png',
  'Foo.Images.Bar.png',
  '/Foo;component/Images/Bar.png',
  '/Foo;v1.0.0.1;component/Images/Bar.png',
  'pack://application:,,,/Images/Bar.png',
  'pack://application:,,,/Foo;component/Images/Bar.png',
])('%s resolves in any letter case', (name) => {
  expect([name, name.toUpperCase(), name.toLowerCase()].map(resources.resolve)).toEqual([
    'bar',
    'bar',
    'bar',
  ]);
  expect(byResource(resources)(name)).toBe('bar');
});

test.each([
  ['My Icons/Café 1.png', 'cafe'],
  ['My Icons/Cafe\u0301 1.png', 'cafe'],
  ['pack://application:,,,/My%20Icons/Caf%C3%A9%201.png', 'cafe'],
  ['Foo.My Icons.Café 1.png', 'cafe'],
  ['Foo.My_Icons.Café 1.png', 'cafe'],
  ['16x16/100%.png', 'full'],
  ['16x16/100%25.png', 'full'],
  ['Foo._16x16.100%.png', 'full'],
  ['a/b.c.png', 'first'],
  ['Case.png', 'upper'],
  ['case.png', 'lower'],
])('%s gives %s', (name, url) => {
  expect(resources.resolve(name)).toBe(url);
});

test.each([
  '/Other;component/Images/Bar.png',
  'pack://application:,,,/Other;component/Images/Bar.png',
  'Other.Images.Bar.png',
  'https://example.com/Images/Bar.png',
  '//Images/Bar.png',
  'Foo.a.b.c.png',
  'CASE.png',
  'Images/Baz.png',
  '%',
  '',
  'constructor',
  'toString',
  '__proto__',
  null,
])('%s is in another assembly, ambiguous or unknown', (name) => {
  expect(resources.resolve(name)).toBeUndefined();
});

test.each(['../assets', '../assets/', '..\\Assets'])(
  'the root %s is stripped, as a whole folder',
  (root) => {
    const rooted = createResources({ '../assets/a.png': 'a', '../assets2/b.png': 'b' }, { root });
    expect(rooted.names).toEqual(['a.png', 'assets2/b.png']);
  },
);

test('takes URLs, modules and image objects', () => {
  const { resolve } = createResources({
    a: 'a',
    b: { default: 'b' },
    c: { src: 'c' },
    d: { default: { src: 'd' } },
  });
  expect(['a', 'b', 'c', 'd'].map(resolve)).toEqual(['a', 'b', 'c', 'd']);
});

test('a lazy import map gets a warning that says how to fix it', () => {
  const log = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect(createResources({ './lazy.png': async () => 'url' }).resolve('lazy.png')).toBeUndefined();
  expect(log.mock.calls[0][1]).toMatch(/"\.\/lazy\.png".*eager: true/);
});
