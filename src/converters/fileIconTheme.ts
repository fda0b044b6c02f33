import { warn } from '../core/warn.ts';
import type { IconGlyph } from './types.ts';

export type FileIconIds = Readonly<Record<string, string>>;

/** The part of a theme that maps files and folders to the ids of icons. */
export interface FileIconAssociations {
  file?: string;
  folder?: string;
  folderExpanded?: string;
  rootFolder?: string;
  rootFolderExpanded?: string;
  fileNames?: FileIconIds;
  fileExtensions?: FileIconIds;
  languageIds?: FileIconIds;
  folderNames?: FileIconIds;
  folderNamesExpanded?: FileIconIds;
  rootFolderNames?: FileIconIds;
  rootFolderNamesExpanded?: FileIconIds;
}

/** An image, or a character of one of the theme's fonts. */
export interface FileIconDefinition {
  iconPath?: string;
  fontCharacter?: string;
  fontColor?: string;
  fontSize?: string;
  fontId?: string;
}

export interface FileIconFont {
  id: string;
  src: readonly { path: string }[];
  size?: string;
}

/** The manifest of a VS Code file icon theme. */
export interface FileIconTheme extends FileIconAssociations {
  iconDefinitions?: Readonly<Record<string, FileIconDefinition>>;
  fonts?: readonly FileIconFont[];
  light?: FileIconAssociations;
  highContrast?: FileIconAssociations;
}

export type FileIconVariant = 'dark' | 'light' | 'highContrast';

/** A key into a theme: a default such as `['file']`, or an entry such as `['fileNames', name]`. */
export type Rule = [section: keyof FileIconAssociations, key?: string];

/** Returns a function that looks up a rule's icon definition, ignoring case as VS Code does. */
export function indexTheme(
  theme: FileIconTheme,
  variant: FileIconVariant,
  canDraw: (definition: FileIconDefinition) => boolean,
) {
  const definitions = new Map<string, FileIconDefinition>();
  const ruleId = (section: string, key = '') => `${section} ${key}`.toLowerCase();

  for (const associations of [theme, variant === 'dark' ? undefined : theme[variant]]) {
    for (const [section, entries] of Object.entries(associations ?? {})) {
      const table: object = typeof entries === 'string' ? { '': entries } : (entries ?? {});
      for (const [key, id] of Object.entries(table)) {
        const definition = typeof id === 'string' ? theme.iconDefinitions?.[id] : undefined;
        if (definition && canDraw(definition)) definitions.set(ruleId(section, key), definition);
      }
    }
  }
  return (rule: Rule) => definitions.get(ruleId(...rule));
}

export type FontUrl = string | ((fontPath: string) => string);

/** Theme font sizes assume VS Code's explorer, which has 13 px text and 16 px icons. */
const TEXT_PIXELS = 13;
const ICON_PIXELS = 16;
const CSS_ESCAPE = /\\([\da-f]{1,6}) ?/gi;
const LAST_CODE_POINT = 0x10ffff;

export function glyphOf(
  { fontCharacter = '', fontColor, fontSize, fontId }: FileIconDefinition,
  { fonts = [] }: FileIconTheme,
  fontUrl: FontUrl,
): IconGlyph {
  const font = fonts.find(({ id }) => id === fontId) ?? fonts[0];
  return {
    glyph: fontCharacter.replace(CSS_ESCAPE, (_escape, hex: string) =>
      String.fromCodePoint(Math.min(parseInt(hex, 16), LAST_CODE_POINT)),
    ),
    fontUrl: typeof fontUrl === 'string' ? fontUrl : fontUrl(font?.src[0]?.path ?? ''),
    color: fontColor,
    scale: pixelsOf(fontSize ?? font?.size ?? '150%') / ICON_PIXELS,
  };
}

function pixelsOf(size: string) {
  const amount = parseFloat(size);
  if (size.endsWith('px')) return amount;
  return (size.endsWith('%') ? amount / 100 : amount) * TEXT_PIXELS || ICON_PIXELS;
}

interface GivenOptions {
  resolve?: unknown;
  fontUrl?: unknown;
  getLanguageId?: unknown;
}

/** A theme that maps these languages but not their extensions needs `getLanguageId`. */
const COMMON_LANGUAGES = { html: 'html', css: 'css', js: 'javascript', py: 'python' };

/** Warns if the theme or a missing option would leave files without icons. */
export function warnIfUnusable(theme: FileIconTheme, given: GivenOptions): void {
  const problem = findProblem(theme ?? {}, given ?? {});
  if (problem) warn(`byFileName: ${problem}`);
}

function findProblem(theme: FileIconTheme, { resolve, fontUrl, getLanguageId }: GivenOptions) {
  const { iconDefinitions, file, folder, fileNames, fileExtensions, folderNames, languageIds } =
    theme;
  if (!iconDefinitions) {
    return "The theme has no iconDefinitions. Pass the parsed JSON that the extension's package.json names under contributes.iconThemes.";
  }
  const tables = [fileNames, fileExtensions, folderNames, languageIds];
  const used = [file, folder, ...tables.flatMap((table) => Object.values(table ?? {}))].flatMap(
    (id) => iconDefinitions[id ?? ''] ?? [],
  );
  if (!used.some(({ iconPath, fontCharacter }) => iconPath || fontCharacter)) {
    return 'No rule of the theme leads to an iconPath or a fontCharacter, so it gives no icons.';
  }
  if (!fontUrl && used.some(({ iconPath, fontCharacter }) => fontCharacter && !iconPath)) {
    const path = theme.fonts?.[0]?.src[0]?.path ?? 'its file';
    return `The theme draws icons from a font. Pass the URL of ${path} as fontUrl.`;
  }
  if (!resolve && used.some(({ iconPath, fontCharacter }) => iconPath && !fontCharacter)) {
    return 'The theme has images. Pass resolve, to turn their paths into URLs.';
  }
  const missed = Object.entries(COMMON_LANGUAGES).find(
    ([extension, language]) => languageIds?.[language] && !fileExtensions?.[extension],
  );
  if (missed && !getLanguageId) {
    return `The theme knows .${missed[0]} and other files only by their language. Import getLanguageId and pass it as an option.`;
  }
}
