import type { IconSource } from '../../converters/types.ts';

/**
 * Augment this to have the names of icons and presets checked and completed:
 * `declare module 'pixbind' { interface Register { icons: 'add' | 'edit'; presets: 'save' } }`
 */
export interface Register {}

export type IconName = Register extends { icons: infer Name extends string } ? Name : string;
export type PresetName = Register extends { presets: infer Name extends string } ? Name : string;

export type IconPath = `${string}${'/' | '\\' | '.'}${string}`;
/** Text that has no letter case. */
export type IconEmoji = Uppercase<string> & Lowercase<string>;

/** An `icon` prop. A string literal must be a name, a path or an emoji; a `string` may be any. */
export type IconProp<Text extends string = string> =
  | Exclude<IconSource, string>
  | IconName
  | (Text extends IconPath | IconEmoji ? Text : string extends Text ? Text : never)
  | null;
