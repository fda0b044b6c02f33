import { isFolderList } from '../core/emptyFolders.ts';
import { defineConverter } from './convert.ts';
import {
  glyphOf,
  indexTheme,
  warnIfUnusable,
  type FileIconTheme,
  type FileIconVariant,
  type FileIconDefinition,
  type FontUrl,
  type Rule,
} from './fileIconTheme.ts';
import type { ConverterContext, ConverterFunction, MaybeIcon } from './types.ts';

export interface FileNameOptions<T> {
  /** Turns an `iconPath` of the theme into an icon, usually a URL. */
  resolve(iconPath: string): MaybeIcon;
  /** For font-based themes: the font's URL, or a function that maps its path to a URL. */
  fontUrl?: FontUrl;
  /** Returns an item's name or path. The default reads `name`, then `label`, then `title`. */
  getName?(item: T): string | null | undefined;
  /**
   * Defaults to the tree's `isFolder`, or outside a tree to a `children` array or `hasChildren`.
   */
  isFolder?(item: T): boolean;
  /** Returns the VS Code language id of a file name. See the exported `getLanguageId`. */
  getLanguageId?(name: string): string | null | undefined;
  /**
   * The theme's colour variant. A converter `parameter` that names a variant overrides it.
   * @default 'dark'
   */
  variant?: FileIconVariant;
}

/** The options for a font-based theme, which does not need `resolve`. */
export type FileNameFontOptions<T> = Partial<FileNameOptions<T>> & { fontUrl: FontUrl };

interface Entry {
  name?: string;
  label?: string;
  title?: string;
  children?: unknown;
  hasChildren?: unknown;
}

const VARIANTS = ['dark', 'light', 'highContrast'] as const;

/** Picks the icon that a VS Code file icon theme gives to a name, a path or an item. */
export function byFileName<T>(
  theme: FileIconTheme,
  options: FileNameOptions<T> | FileNameFontOptions<T>,
): ConverterFunction<T | string> {
  if (process.env.NODE_ENV !== 'production') warnIfUnusable(theme, options);
  const {
    resolve,
    fontUrl,
    getName = defaultName,
    isFolder,
    getLanguageId,
    variant = 'dark',
  } = options;
  const indexes: Partial<Record<FileIconVariant, ReturnType<typeof indexTheme>>> = {};

  const canDraw = ({ iconPath, fontCharacter }: FileIconDefinition) =>
    Boolean((iconPath && resolve) || (fontCharacter && fontUrl));

  function draw(definition: FileIconDefinition) {
    if (definition.iconPath && resolve) return resolve(definition.iconPath);
    return fontUrl && glyphOf(definition, theme, fontUrl);
  }

  function segmentsOf(value: T | string | undefined): string[] {
    const path = typeof value === 'string' ? value : value != null && getName(value);
    return typeof path === 'string' ? path.split(/[/\\]/) : [];
  }

  return defineConverter((value, context) => {
    const segments = segmentsOf(value);
    const [name, parent] = [...segmentsOf(context.parent), ...segments].filter(Boolean).reverse();
    if (!name || !segments.some(Boolean)) return undefined;

    const folder =
      isFolder && typeof value !== 'string'
        ? isFolder(value)
        : !segments.at(-1) ||
          (context.isFolder ?? (context.isLeaf === false || hasFolderFields(value as Entry)));
    const rules = folder
      ? folderRules(name, parent, context)
      : fileRules(name, parent, getLanguageId?.(name));

    const chosen = VARIANTS.find((known) => known === context.parameter) ?? variant;
    const definitionOf = (indexes[chosen] ??= indexTheme(theme, chosen, canDraw));
    const definition = rules.map(definitionOf).find(Boolean);
    return definition && draw(definition);
  });
}

function defaultName(item: unknown) {
  const { name, label, title } = item as Entry;
  return name ?? label ?? title;
}

/** Used outside a tree, where the context has no `isFolder`. */
function hasFolderFields({ children, hasChildren }: Entry) {
  return hasChildren || isFolderList(children);
}

function rulesFor(section: Rule[0], keys: string[], parent?: string): Rule[] {
  const inParent = parent ? keys.map((key) => `${parent}/${key}`) : [];
  return [...inParent, ...keys].map((key) => [section, key]);
}

function fileRules(name: string, parent?: string, languageId?: string | null): Rule[] {
  const extensions = [...name.matchAll(/\./g)].map((dot) => name.slice(dot.index + 1));
  return [
    ...rulesFor('fileNames', [name], parent),
    ...rulesFor('fileExtensions', extensions, parent),
    ['languageIds', languageId ?? ''],
    ['file'],
  ];
}

function folderRules(name: string, parent: string | undefined, context: ConverterContext): Rule[] {
  const kind = context.isRoot ? 'rootFolder' : 'folder';
  const states = context.isExpanded ? (['Expanded', ''] as const) : ([''] as const);
  return [
    ...states.flatMap((state) => rulesFor(`${kind}Names${state}`, [name], parent)),
    ...states.map((state): Rule => [`${kind}${state}`]),
    ...states.map((state): Rule => [`folder${state}`]),
  ];
}
