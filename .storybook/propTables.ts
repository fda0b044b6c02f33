import type { Preview } from '@storybook/react-vite';

interface Documented {
  __docgenInfo?: { props?: Record<string, { description?: string; tsType?: { raw?: string } }> };
}

type Enhancer = NonNullable<Preview['argTypesEnhancers']>[number];

/** Storybook leaves `@default` out of its prop tables, and shows any union as just "union". */
export const completePropTables: Enhancer = ({ argTypes, component }) => {
  const props = (component as Documented | undefined)?.__docgenInfo?.props ?? {};
  const completed = Object.entries(argTypes).map(([name, argType]) => {
    const { description = '', tsType } = props[name] ?? {};
    const byDefault = /@default (.+)/.exec(description)?.[1];
    const table = {
      ...argType.table,
      ...(byDefault && { defaultValue: { summary: byDefault } }),
      ...(tsType?.raw && { type: { summary: tsType.raw } }),
    };
    return [name, { ...argType, table }];
  });
  return Object.fromEntries(completed);
};

// After Storybook has read the props.
completePropTables.secondPass = true;
