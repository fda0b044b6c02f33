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

/** A place in a theme: a default such as `['file']`, or an entry such as `['fileNames', name]`. */
export type Rule = [section: keyof FileIconAssociations, key?: string];

/** Returns a function that gives the definition of a rule's icon, ignoring case as VS Code does. */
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
