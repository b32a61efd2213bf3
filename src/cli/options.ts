// Every command and flag. Parsing, help and completion all follow from these tables.
import { DISPLAYS } from '../encode/displays.js';
import { MODES } from '../render/crew.js';
import { FORMATS } from '../render/formats.js';
import { COLORINGS, FRACTALS } from '../scene/scene.js';

export const COMMANDS = {
  draw: { usage: '$0 [location]', summary: 'draw once: to the terminal, a pipe or a file' },
  explore: { usage: 'explore [location]', summary: 'full-screen explorer' },
  animate: { usage: 'animate [location]', summary: 'zoom from the whole set into the location' },
  find: { usage: 'find [location]', summary: 'the minibrot of lowest period in the view' },
  list: { usage: 'list', summary: 'built-in places, palettes and ramps' },
  doctor: { usage: 'doctor', summary: 'what was detected about this terminal' },
  completion: { usage: 'completion', summary: 'a completion script for bash or zsh' },
};

export type CommandName = keyof typeof COMMANDS;

export interface Option {
  help: string;
  /** A switch takes no value after it. */
  isSwitch?: boolean;
  alias?: string;
  choices?: readonly string[];
  /** The commands that take it, if not all do. */
  only?: CommandName[];
}

export const DISPLAY_CHOICES = [...Object.keys(DISPLAYS), 'auto'];
export const FILM_FORMATS = ['cast', 'gif'] as const;
export const COLOR_CHOICES = ['always', 'never', 'auto'] as const;

const writers: CommandName[] = ['draw', 'animate', 'find'];

export const OPTION_GROUPS: Record<string, Record<string, Option>> = {
  View: {
    center: { help: 're,im: the middle, to any number of digits', alias: 'centre' },
    zoom: { help: 'the view is 4/zoom high; up to 1e100000' },
    bounds: { help: 'x0,x1,y0,y1: exactly this rectangle' },
    rotate: { help: 'degrees anticlockwise' },
    flip: { help: '+Im points down; --no-flip undoes it', isSwitch: true },
    iter: { help: 'the iteration limit, or auto' },
    threshold: { help: 'the bound on |z|^2, at least 4' },
  },
  Fractal: {
    fractal: { help: 'the formula', choices: FRACTALS },
    power: { help: 'the power of z, from 2 to 8' },
    julia: { help: 're,im: the Julia set of this point' },
  },
  Look: {
    display: { help: 'how cells show the picture', choices: DISPLAY_CHOICES },
    color: { help: '24-bit colour; also --no-color and --color=auto', isSwitch: true, alias: 'colour' },
    'color-depth': { help: 'bits of colour', choices: ['24', '8', '4'] },
    inverse: { help: 'reverse the ramp, or else the palette', isSwitch: true },
    coloring: { help: 'the scheme', choices: COLORINGS, alias: 'colouring' },
    palette: { help: 'a name, colours such as navy,#ffd700, or a file' },
    ramp: { help: 'a name, or characters from least ink to most' },
    bands: { help: 'how many colours --coloring bands has (16)' },
    blocks: { help: 'how many blocks --coloring blocks has (60)' },
    samples: { help: 'n x n samples a pixel, or auto to refine edges' },
  },
  Output: {
    width: { help: 'cells for text, pixels for images and CSV', only: writers },
    height: { help: 'likewise', only: writers },
    scale: { help: 'multiplies both, showing the same region', only: writers },
    'cell-aspect': { help: "a cell's width over its height (0.5)" },
    out: { help: 'a file; its extension picks the format', alias: 'o', only: writers },
    format: {
      help: 'cast and gif are for animate',
      choices: [...Object.keys(FORMATS), ...FILM_FORMATS],
      only: writers,
    },
    quiet: { help: 'no progress bar', isSwitch: true, alias: 'q' },
  },
  Animate: {
    frames: { help: 'how many; from the depth unless given', only: ['animate'] },
    fps: { help: 'frames a second (30)', only: ['animate'] },
    shard: { help: 'k/n: draw every nth frame, from the kth', only: ['animate'] },
  },
  Threads: {
    mode: { help: 'how work is shared', choices: MODES },
    workers: { help: 'how many threads; one a core unless given' },
  },
  Other: {
    help: { help: 'show this help', isSwitch: true, alias: 'h' },
    version: { help: 'show the version', isSwitch: true, alias: 'v' },
  },
};

export const OPTIONS = new Map(Object.values(OPTION_GROUPS).flatMap((group) => Object.entries(group)));
