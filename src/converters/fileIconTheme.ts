type IconIds = Readonly<Record<string, string>>;

/** The part of a theme that maps files and folders to the ids of icons. */
export interface FileIconAssociations {
  file?: string;
  folder?: string;
  folderExpanded?: string;
  rootFolder?: string;
  rootFolderExpanded?: string;
  fileNames?: IconIds;
  fileExtensions?: IconIds;
  languageIds?: IconIds;
  folderNames?: IconIds;
  folderNamesExpanded?: IconIds;
  rootFolderNames?: IconIds;
  rootFolderNamesExpanded?: IconIds;
}

/** The manifest of a VS Code file icon theme. */
export interface FileIconTheme extends FileIconAssociations {
  iconDefinitions?: Readonly<Record<string, { iconPath?: string }>>;
  light?: FileIconAssociations;
  highContrast?: FileIconAssociations;
}

export type FileIconVariant = 'dark' | 'light' | 'highContrast';

/** A place in a theme: a default such as `['file']`, or an entry such as `['fileNames', name]`. */
export type Rule = [section: keyof FileIconAssociations, key?: string];

/** Returns a function that gives the icon path of a rule, ignoring case as VS Code does. */
export function indexTheme(theme: FileIconTheme, variant: FileIconVariant) {
  const paths = new Map<string, string>();
  const ruleId = (section: string, key = '') => `${section} ${key}`.toLowerCase();

  for (const associations of [theme, variant === 'dark' ? undefined : theme[variant]]) {
    for (const [section, entries] of Object.entries(associations ?? {})) {
      const table: object = typeof entries === 'string' ? { '': entries } : (entries ?? {});
      for (const [key, id] of Object.entries(table)) {
        const path = typeof id === 'string' && theme.iconDefinitions?.[id]?.iconPath;
        if (path) paths.set(ruleId(section, key), path);
      }
    }
  }
  return (rule: Rule) => paths.get(ruleId(...rule));
}
