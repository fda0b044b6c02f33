import type { IconSource } from '../../converters/types.ts';

/**
 * Augment this interface to get type checking and completion for icon and preset names:
 * `declare module 'pixbind' { interface Register { icons: 'add' | 'edit'; presets: 'save' } }`
 */
export interface Register {}

export type IconName = Register extends { icons: infer Name extends string } ? Name : string;
export type PresetName = Register extends { presets: infer Name extends string } ? Name : string;

export type IconPath = `${string}${'/' | '\\' | '.'}${string}`;
/** Approximates an emoji as text without upper-case or lower-case letters. */
export type IconEmoji = Uppercase<string> & Lowercase<string>;

/** The type of an `icon` prop. A literal must be a name, path or emoji; `string` is not checked. */
export type IconProp<Text extends string = string> =
  | Exclude<IconSource, string>
  | IconName
  | (Text extends IconPath | IconEmoji ? Text : string extends Text ? Text : never)
  | null;
