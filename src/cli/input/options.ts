// Every command, and every flag: the options of the library, and the few that only a command line has.
import { FILM_OPTIONS } from '../../animation/timing.js';
import { DISPLAY_OPTIONS } from '../../display/display-config.js';
import { DISPLAYS } from '../../display/displays.js';
import { LOCATION_OPTIONS } from '../../locations/open.js';
import { THREAD_OPTIONS } from '../../parallel/threading.js';
import { FORMAT_NAMES, FORMATS } from '../../pipeline/formats.js';
import { SIZE_OPTIONS } from '../../pipeline/output-size.js';
import { refuse } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';
import { asFlag, type Option, type OptionTable, type ValuesOf, WRITERS } from '../../scene/option.js';
import { SCENE_OPTIONS } from '../../scene/scene.js';
import { SHORTHAND_OPTIONS } from '../../scene/shorthands.js';
import { keyOf, oneOf, type Parser, truth } from '../../scene/values.js';

export const COMMANDS = {
  draw: { usage: '$0 [location]', summary: 'draw once; you may leave this word out' },
  screensaver: { usage: 'screensaver [location]', summary: 'dive without end, until you press a key' },
  explore: { usage: 'explore [location]', summary: 'pan and zoom with the mouse and keys' },
  animate: { usage: 'animate [location]', summary: 'a film of a zoom into the location' },
  find: { usage: 'find [location]', summary: 'the simplest minibrot in the view' },
  orbit: { usage: 'orbit [point]', summary: 'why a point is in or out: its steps and their path' },
  list: { usage: 'list [topic]', summary: 'built-in places, palettes and ramps' },
  doctor: { usage: 'doctor', summary: 'what was detected about this terminal' },
  completion: { usage: 'completion [shell]', summary: 'a completion script for bash, zsh or fish' },
};

/** These show the best picture that they can, where the others write ASCII. */
export const AUTO_DISPLAY_COMMANDS: CommandName[] = ['screensaver', 'explore', 'animate', 'doctor'];

export type CommandName = keyof typeof COMMANDS;

const moving = { holds: 'image', mostPixels: LIMITS.heldPixels };

/** The formats that hold a whole film. Each is also its file's extension. */
export const FILM_FORMATS = { mp4: moving, webm: moving, gif: moving, cast: { holds: 'text' } };
export type FilmFormat = keyof typeof FILM_FORMATS;
export const FILM_FORMAT_NAMES = Object.keys(FILM_FORMATS) as FilmFormat[];

/** What each command that writes can write. */
export const FORMATS_OF = {
  draw: FORMAT_NAMES,
  find: FORMAT_NAMES,
  orbit: FORMAT_NAMES.filter((name) => name !== 'kfr'),
  animate: [
    ...FORMAT_NAMES.filter((name) => ['text', 'image'].includes(FORMATS[name].holds)),
    ...FILM_FORMAT_NAMES,
  ],
};

/** Only the command can ask a terminal, so only it takes `auto`. */
export const DISPLAY_FLAGS = {
  ...DISPLAY_OPTIONS,
  display: { ...DISPLAY_OPTIONS.display, parse: keyOf({ ...DISPLAYS, auto: true }) },
  color: { ...DISPLAY_OPTIONS.color, parse: oneOf(['always', 'never', 'auto']) },
} satisfies OptionTable;

export type DisplayFlags = ValuesOf<typeof DISPLAY_FLAGS>;

const fileName: Parser<string> = (value, name) =>
  value === '' ? refuse(name, value, 'give a file name') : String(value);

export const COMMAND_FLAGS = {
  out: {
    parse: fileName,
    group: 'Output',
    help: 'a file; its extension picks the format',
    aliases: ['o'],
    only: WRITERS,
  },
  format: {
    parse: oneOf([...FORMAT_NAMES, ...FILM_FORMAT_NAMES]),
    group: 'Output',
    help: 'what to write; the last four are for animate',
    only: WRITERS,
  },
  quiet: { parse: truth, group: 'Output', help: 'no progress bar', aliases: ['q'] },
  help: {
    parse: truth,
    group: 'Other',
    help: 'show the main options; --help all shows every one',
    aliases: ['h'],
  },
  version: { parse: truth, group: 'Other', help: 'show the version', aliases: ['v'] },
} satisfies OptionTable;

const ALL_OPTIONS: OptionTable = {
  ...SCENE_OPTIONS,
  ...SHORTHAND_OPTIONS,
  ...LOCATION_OPTIONS,
  ...SIZE_OPTIONS,
  ...DISPLAY_FLAGS,
  ...FILM_OPTIONS,
  ...THREAD_OPTIONS,
  ...COMMAND_FLAGS,
};

export interface Flag extends Option {
  /** The option's name in the library. */
  key: string;
  /** The flag's name, without its dashes. */
  name: string;
  /** A switch takes no value after it. */
  isSwitch: boolean;
}

export const FLAGS: Flag[] = Object.entries(ALL_OPTIONS)
  .filter(([, { help }]) => help)
  .map(([key, option]) => ({
    ...option,
    key,
    name: asFlag(key).slice(2),
    isSwitch: option.parse.isSwitch === true || key === 'color',
  }));

const BY_NAME = new Map(
  FLAGS.flatMap((flag) => [flag.name, ...(flag.aliases ?? [])].map((name) => [name, flag])),
);

export function flagNamed(name: string): Flag | undefined {
  return BY_NAME.get(name);
}
