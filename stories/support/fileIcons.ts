import theme from 'material-icon-theme/dist/material-icons.json';
import { byFileName, type ConverterContext } from 'pixbind';

/** The icons of material-icon-theme (MIT), which Storybook serves from its package. */
const materialIcon = byFileName(theme, {
  resolve: (iconPath) => iconPath.replace('./../icons', 'material-icons'),
  variant: 'light',
});

/** The stories' top level is a folder's content, so none of it gets the theme's root icon. */
export const fileIcon = (item: unknown, context: ConverterContext) =>
  materialIcon(item, { ...context, isRoot: false });
