// What to say to a word that is not understood. Each hint can be typed exactly as it is given.
import { PLACE_NAMES } from '../../files/locations/places.js';
import { refuse } from '../../scene/errors.js';
import { closest } from '../../scene/suggest.js';
import { isThemeName, THEME_HINT } from '../../scene/theme-names.js';
import { COMMANDS, type Flag, FLAGS } from './options.js';

/** Flags that other programs have, by the one of ours that does the job. */
const SYNONYMS: Record<string, string> = {
  '--out': 'save output file outfile export write',
  '--ramp': 'chars charset characters symbols alphabet',
  '--iter': 'iterations max-iterations maxiter limit n',
  '--palette': 'colors colours colormap cmap gradient scheme',
  '--palette terminal': 'theme',
  '--interior': 'inside inner',
  '--inverse': 'invert inverted negative',
  '--width': 'cols columns',
  '--height': 'rows lines H',
  '--size': 'resolution res dimensions geometry s',
  '--workers': 'threads jobs cores j t',
  '--zoom': 'magnification mag depth',
  '--center': 'x y re im real imag cx cy position pos point at',
  '--bounds': 'xmin xmax ymin ymax region window',
  '--threshold': 'bailout escape-radius',
  '--rotate': 'angle rotation',
  '--samples': 'antialias aa supersample',
  '--fractal': 'type formula',
  '--power': 'exponent degree multibrot',
  '--background': 'bg',
  '--quiet': 'silent',
  '--no-color': 'mono monochrome plain',
  '--fractal burning-ship': 'ship',
  '--julia -0.8,0.156': 'julia',
  '--display half': 'blocks block halfblock halfblocks unicode ansi',
  '--display auto': 'pixels pixel image graphics best',
  screensaver: 'demo tour saver autopilot play show slideshow',
  explore: 'interactive tui browse view viewer',
  animate: 'video movie film gif dive animation',
  orbit: 'count iterate trace trajectory path steps escape',
  '--axes': 'axis ticks grid labels ruler coordinates',
  random: 'surprise shuffle lucky',
};

/** Every word that we know, and the way to say it. Where a word has two meanings, the first counts. */
function vocabulary(flagsFirst: boolean): Map<string, string> {
  const words = [...Object.keys(COMMANDS), ...PLACE_NAMES].map((word) => [word, word]);
  const flags = FLAGS.map(({ name }) => [name, `--${name}`]);
  const synonyms = Object.entries(SYNONYMS).flatMap(([ours, theirs]) =>
    theirs.split(' ').map((word) => [word, ours]),
  );
  const values = FLAGS.filter(({ isSwitch }) => !isSwitch).flatMap(({ name, parse }) =>
    (parse.choices ?? parse.examples ?? [])
      .filter((value) => !/^\d|auto/.test(value))
      .map((value) => [value, `--${name} ${value}`]),
  );
  const entries = flagsFirst
    ? [...flags, ...synonyms, ...words, ...values]
    : [...words, ...synonyms, ...values, ...flags];
  const known = new Map<string, string>();
  for (const [word, way] of entries) if (!known.has(word)) known.set(word, way);
  return known;
}

/** A hint for a flag's name or a bare word that we do not have. */
export function hintFor(typed: string, isFlag: boolean, otherwise: string, nextWord?: string): string {
  if (!isFlag && typed === 'zoom' && !/^\d/.test(nextWord ?? ''))
    return 'did you mean animate, for a film, or --zoom?';
  if (isThemeName(typed) && typed !== 'theme') return THEME_HINT;
  const known = vocabulary(isFlag);
  const longWords = [...known.keys()].filter((word) => word.length > 3);
  const guess = known.get(typed) ?? known.get(closest(typed, longWords) ?? '');
  return guess ? `did you mean ${guess}?` : otherwise;
}

/** Refuses a value that belongs to another flag, as in `--fractal julia` or `--color=fire`. */
export function checkOwnValue({ name, parse }: Flag, value: unknown): void {
  const word = String(value).trim().toLowerCase();
  if (!parse.choices || parse.choices.includes(word) || closest(word, parse.choices) || word === 'jpg')
    return;
  // A word that two flags could take means this flag's own value first.
  const [own] =
    Object.entries(SYNONYMS).find(
      ([ours, theirs]) => ours.startsWith(`--${name} `) && theirs.split(' ').includes(word),
    ) ?? [];
  const way = own ?? vocabulary(false).get(word);
  if (way) refuse(`--${name}`, value, `did you mean ${way}?`);
}
