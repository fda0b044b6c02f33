import theme from 'material-icon-theme/dist/material-icons.json';
import { byFileName } from 'pixbind';

const fileName = (path: string) => path.slice(path.lastIndexOf('/') + 1);

/** The icons of material-icon-theme (MIT), which Storybook serves from its package. */
export const materialIconUrl = (iconPath: string) => `material-icons/${fileName(iconPath)}`;

export const fileIcon = byFileName(theme, { resolve: materialIconUrl, variant: 'light' });
