// Every command, and every flag: the options of the library, and the few that only a command line has.
import { FILM_OPTIONS } from '../../animation/timing.js';
import { FORMAT_NAMES, FORMATS } from '../../pipeline/formats.js';
import { SIZE_OPTIONS } from '../../pipeline/output-size.js';
import { THREAD_OPTIONS } from '../../pipeline/parallel/threading.js';
import { DISPLAY_OPTIONS } from '../../render/display/display-config.js';
import { DISPLAYS } from '../../render/display/displays.js';
import { LOCATION_OPTIONS } from '../../request/location-options.js';
import type { DisplayChoices } from '../../request/request.js';
import { asFlag, refuse } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';
import { type Option, type OptionTable, type ValuesOf, WRITERS } from '../../scene/option.js';
import { SCENE_OPTIONS } from '../../scene/scene.js';
import { SHORTHAND_OPTIONS } from '../../scene/shorthands.js';
import { keyOf, oneOf, type Parser, truth } from '../../scene/values.js';

export interface Command {
  usage: string;
  summary: string;
  /** Each is short enough not to wrap in 80 columns. */
  examples: [words: string, summary: string][];
  /** For a command that draws nothing: the keys of the only flags that it reads. */
  reads?: string[];
}

export const COMMANDS = {
  draw: {
    usage: 'draw [location]',
    summary: 'draw once; you may leave this word out',
    examples: [
      ['--color', 'the whole set, in colour'],
      ['random --fill -p terminal', 'a new place, in your theme'],
      ['random --morph 3 -o a.png', 'a picture that can be reopened'],
    ],
  },
  screensaver: {
    usage: 'screensaver [location]',
    summary: 'dive without end, until you press a key',
    examples: [['screensaver -d ascii', 'in text']],
  },
  explore: {
    usage: 'explore [location]',
    summary: 'pan and zoom with the mouse and keys',
    examples: [['explore seahorse', 'start at a named place']],
  },
  animate: {
    usage: 'animate [location]',
    summary: 'a film of a zoom into the location',
    examples: [
      ['animate seahorse', 'play it in the terminal'],
      ['animate star --loop', 'a zoom that never ends'],
      ['animate spiral -w 1280 -o a.mp4', 'a video, through ffmpeg'],
      ['animate star --glyphs -o a.gif', 'ASCII as a GIF'],
    ],
  },
  find: {
    usage: 'find [location]',
    summary: 'the simplest minibrot in the view',
    examples: [['find star --out mini.png', 'a picture of what it finds']],
  },
  orbit: {
    usage: 'orbit [point]',
    summary: 'why a point is in or out: its steps and their path',
    examples: [
      ['orbit -0.12+0.75i', 'a point that cycles'],
      ['orbit seahorse -o a.png', "a place's centre, as a picture"],
      ['orbit 1,0 --format csv', 'every step; or json'],
    ],
  },
  list: {
    usage: 'list [topic]',
    summary: 'built-in places, palettes and ramps',
    examples: [['list palettes', 'or places, ramps, colorings, displays, fractals, formats']],
    reads: ['color', 'colorDepth'],
  },
  doctor: {
    usage: 'doctor',
    summary: 'what was detected about this terminal',
    examples: [],
    reads: ['display', 'color', 'colorDepth', 'background'],
  },
  completion: {
    usage: 'completion [shell]',
    summary: 'a completion script for bash, zsh or fish',
    examples: [['completion zsh', 'its first lines say where it goes']],
    reads: [],
  },
} satisfies Record<string, Command>;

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

export type DisplayFlags = ValuesOf<typeof DISPLAY_FLAGS> & Pick<DisplayChoices, 'mostDepth'>;

const fileName: Parser<string> = (value, name) =>
  value === '' ? refuse(name, value, 'give a file name') : String(value);

export const COMMAND_FLAGS = {
  out: {
    parse: fileName,
    group: 'Output',
    help: 'a file; its extension picks the format',
    brief: 'a file: .txt, .png, .svg, .gif, .mp4 and more',
    aliases: ['o'],
    only: WRITERS,
  },
  format: {
    parse: oneOf([...FORMAT_NAMES, ...FILM_FORMAT_NAMES]),
    group: 'Output',
    help: 'what to write; the last four are for animate',
    helpIn: {
      draw: 'what to write',
      animate: 'what to write',
      orbit: 'what to write',
      find: 'what to write; text is a command that draws it',
    },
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
