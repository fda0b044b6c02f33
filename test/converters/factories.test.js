import {
  byDepth,
  byFileName,
  byProperty,
  byResource,
  byStructure,
  byType,
  byValue,
  createResources,
  firstOf,
  when,
  withBadge,
} from 'pixbind';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const BUILT_INS = ['constructor', 'toString', '__proto__', 'hasOwnProperty'];

describe('every factory', () => {
  const theme = { iconDefinitions: { file: { iconPath: 'file.svg' } }, file: 'file' };
  const converters = Object.entries({
    byDepth: byDepth(['a']),
    byStructure: byStructure({ leaf: 'a' }),
    byProperty: byProperty(),
    byValue: byValue('kind', { undefined: 'a', null: 'a' }),
    byType: byType([[Object, 'a']]),
    byFileName: byFileName(theme, { resolve: (path) => path }),
    byResource: byResource(createResources({ './a.png': '/a.png' })),
    when: when((item) => item.ready, 'a'),
    firstOf: firstOf((item) => item.icon),
    withBadge: withBadge(
      (item) => item.icon,
      (item) => item.badge,
    ),
  });

  test.each(converters)('%s gives no icon for null or undefined', (_name, converter) => {
    expect(converter(null)).toBeUndefined();
    expect(converter(undefined, { depth: 0 })).toBeUndefined();
  });

  test.each(converters)('%s is pure and never throws, whatever the value', (_name, converter) => {
    const value = fc.oneof(
      fc.anything({ withNullPrototype: true }),
      fc.constantFrom(...BUILT_INS, Symbol('s')),
    );
    const isRepeatable = (item) => {
      expect(converter(item)).toEqual(converter(item));
    };
    fc.assert(fc.property(value, isRepeatable), { seed: 1, numRuns: 200 });
  });

  test('has no default icon', () => {
    const item = { name: 'a.txt', kind: 'x' };
    const empty = [
      byDepth([]),
      byStructure({}),
      byProperty(),
      byValue('kind', {}),
      byType([]),
      byFileName(
        { iconDefinitions: { b: { iconPath: 'b' } }, fileNames: { b: 'b' } },
        { resolve: String },
      ),
      firstOf(),
    ];
    expect(empty.map((converter) => converter(item, { isLeaf: true }))).toEqual(
      Array(7).fill(undefined),
    );
  });
});

test('byDepth gives one icon per level, and the last to all deeper ones', () => {
  const converter = byDepth(['domain', null, 'genus']);
  expect([0, 1, 2, 3, 99].map((depth) => converter({}, { depth }))).toEqual([
    'domain',
    undefined,
    'genus',
    'genus',
    'genus',
  ]);
  expect(converter({})).toBe('domain');
});

describe('byStructure', () => {
  const names = ['loading', 'root', 'leaf', 'expanded', 'branch'];
  const all = byStructure(Object.fromEntries(names.map((name) => [name, name])));

  test.each([
    ['loading', { isLoading: true, isRoot: true, isLeaf: false }],
    ['root', { isRoot: true, isLeaf: false, isExpanded: true }],
    ['root', { isRoot: true, isLeaf: true }],
    ['leaf', { isLeaf: true }],
    ['expanded', { isLeaf: false, isExpanded: true }],
    ['branch', { isLeaf: false, isExpanded: false }],
  ])('gives %s for %o', (icon, context) => {
    expect(all({}, context)).toBe(icon);
  });

  test('falls back on branch, but never for a leaf', () => {
    const folders = byStructure({ branch: 'folder' });
    expect(folders({}, { isLoading: true, isRoot: true, isExpanded: true, isLeaf: false })).toBe(
      'folder',
    );
    expect(folders({}, { isLeaf: true })).toBeUndefined();
  });
});

describe('byProperty', () => {
  test('reads `icon`, another key, or a getter of the class', () => {
    class Drive {
      get icon() {
        return 'drive';
      }
    }
    expect(byProperty()({ icon: 'a' })).toBe('a');
    expect(byProperty('image')({ icon: 'a', image: 'b' })).toBe('b');
    expect(byProperty()(new Drive())).toBe('drive');
    expect(byProperty()({ icon: '' })).toBeUndefined();
  });

  test.each(BUILT_INS)('does not take the inherited %s for an icon', (key) => {
    expect(byProperty(key)({})).toBeUndefined();
    expect(byProperty(key)({ [key]: 'own' })).toBe('own');
  });
});

describe('byValue', () => {
  test('takes strings, numbers and booleans, falsy ones too', () => {
    const converter = byValue('state', {
      done: 'tick',
      '': 'blank',
      0: 'zero',
      true: 'on',
      false: 'off',
    });
    expect(
      ['done', '', 0, true, false, 'other', null, ['done']].map((state) => converter({ state })),
    ).toEqual(['tick', 'blank', 'zero', 'on', 'off', undefined, undefined, undefined]);
  });

  test('passes the context to a getter', () => {
    const converter = byValue((_item, { locale }) => locale, { de: '🇩🇪' });
    expect(converter({}, { locale: 'de' })).toBe('🇩🇪');
  });

  test.each(BUILT_INS)('%s is not an entry unless the table has it', (name) => {
    expect(byValue('kind', { a: 'a' })({ kind: name })).toBeUndefined();
    expect(byValue(name, { a: 'a' })({})).toBeUndefined();
    expect(byValue('kind', { [name]: 'own' })({ kind: name })).toBe('own');
  });
});

describe('byType', () => {
  class Animal {}
  class Cat extends Animal {}
  class Lion extends Cat {}
  class Cub extends Lion {}
  const table = [
    [Object, 'thing'],
    [Animal, 'animal'],
    [Cat, 'cat'],
    [Lion, 'lion'],
  ];

  test('picks the nearest class in any order of the table', () => {
    const picksNearest = (order) => {
      const items = [new Cub(), new Lion(), new Cat(), new Animal(), {}, Object.create(null)];
      expect(items.map((item) => byType(order)(item))).toEqual([
        'lion',
        'lion',
        'cat',
        'animal',
        'thing',
        undefined,
      ]);
    };
    fc.assert(fc.property(fc.shuffledSubarray(table, { minLength: 4 }), picksNearest), { seed: 1 });
  });

  test('goes by the prototype, not by a name or a `constructor` field', () => {
    const namesake = new (class Cat {})();
    expect(byType(table)(namesake)).toBe('thing');
    expect(byType(table)({ constructor: Lion })).toBe('thing');
    expect(byType([[String, 'text']])('a')).toBe('text');
  });
});

describe('composition', () => {
  class Flags {
    #suffix = '.png';
    convert(value, { parameter, locale }) {
      return `${value}/${parameter}/${locale}${this.#suffix}`;
    }
  }
  const context = { parameter: 'big', locale: 'fr' };

  test('firstOf returns the first icon and calls no later converter', () => {
    const unreachable = () => expect.unreachable();
    const converter = firstOf(
      () => null,
      when((item) => item.locked, 'lock'),
      () => 'file',
      unreachable,
    );
    expect([converter({ locked: true }), converter({})]).toEqual(['lock', 'file']);
  });

  test('an object is called as a method, with parameter and locale, at any depth', () => {
    const nested = firstOf(withBadge(firstOf(new Flags()), new Flags()));
    expect(nested('flag', context)).toEqual({ icon: 'flag/big/fr.png', badge: 'flag/big/fr.png' });
  });

  test('a plain function gets a context even when the caller gives none', () => {
    expect(firstOf((_value, { parameter = 'none' }) => parameter)('x')).toBe('none');
  });

  test('withBadge gives the bare icon without a badge, and nothing without an icon', () => {
    const converter = withBadge(byProperty(), byProperty('badge'));
    expect(converter({ icon: 'a' })).toBe('a');
    expect(converter({ badge: 'b' })).toBeUndefined();
  });

  test('a converter can be used in place of an icon, while a plain function is a component', () => {
    const Folder = () => null;
    const converter = byStructure({
      branch: Folder,
      leaf: byValue('kind', { a: when(() => true, new Flags()) }),
    });
    const item = { kind: 'a', toString: () => 'item' };
    expect(converter(item, { isLeaf: false })).toBe(Folder);
    expect(converter(item, { isLeaf: true, ...context })).toBe('item/big/fr.png');
  });
});
