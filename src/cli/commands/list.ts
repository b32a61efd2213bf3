import { FOLDS } from '../../escape/folds.js';
import { ABS_X, ABS_Y, NEGATE_Y } from '../../escape/kernel-constants.js';
import { PLACES, RANDOM_PLACE } from '../../files/locations/places.js';
import { FORMATS, type Format } from '../../pipeline/formats.js';
import { tableOf } from '../../render/coloring/gradient.js';
import { unpackColor } from '../../render/coloring/picture.js';
import { DISPLAYS } from '../../render/display/displays.js';
import { COLORING_TABLE } from '../../scene/colorings.js';
import { toHex } from '../../scene/colors.js';
import { PALETTES } from '../../scene/palettes.js';
import { RAMPS } from '../../scene/ramps.js';
import { keyOf } from '../../scene/values.js';
import type { Arguments } from '../input/arguments.js';
import { writeOutput } from '../output/output.js';
import { styleFor } from '../output/style.js';

const NAME_WIDTH = 15;
const SWATCH_WIDTH = 48;

function describeFold(fold: number): string {
  const [x, y] = [fold & ABS_X ? '|x|' : 'x', fold & ABS_Y ? '|y|' : 'y'];
  return `(${x} ${fold & NEGATE_Y ? '-' : '+'} i${y})`;
}

export async function run(args: Arguments): Promise<void> {
  const style = styleFor(args);
  function section<T>(title: string, table: Record<string, T>, describe: (entry: T) => string): string {
    const line = ([name, entry]: [string, T]): string =>
      `  ${style.cyan(name.padEnd(NAME_WIDTH))}${describe(entry)}`;
    return [style.bold(title), ...Object.entries(table).map(line)].join('\n');
  }
  const summary = (entry: { summary: string }): string => entry.summary;
  function swatch(colors: string): string {
    const stops = colors.split(' ');
    if (style.level === 0)
      return stops.filter((_, index) => index % Math.ceil(stops.length / 8) === 0).join(' ');
    const cell = (color: number): string => style.bgHex(toHex(unpackColor(color)))(' ');
    return Array.from(tableOf(stops, SWATCH_WIDTH), cell).join('');
  }
  const sections = {
    places: section<{ summary: string }>('Places', { ...PLACES, [RANDOM_PLACE.name]: RANDOM_PLACE }, summary),
    palettes: section('Palettes (--palette)', PALETTES, swatch),
    ramps: section('Ramps (--ramp)', RAMPS, (glyphs) => `[${glyphs}]`),
    colorings: section('Colourings (--coloring)', COLORING_TABLE, summary),
    displays: section<{ summary: string }>('Displays (--display)', DISPLAYS, summary),
    fractals: section('Fractals (--fractal)', FOLDS, (fold) => `${describeFold(fold)}^power + c`),
    formats: section<Format>('Formats (--format)', FORMATS, ({ extensions }) =>
      extensions.map((end) => `.${end}`).join(' '),
    ),
  };
  // The places are what most people are after, and the end is what stays on the screen.
  const { places, ...others } = sections;
  const topic = args.location?.toLowerCase().replace('colour', 'color').replace(/s?$/, 's');
  const shown =
    topic === undefined ? [...Object.values(others), places] : [sections[keyOf(sections)(topic, 'list')]];
  await writeOutput([`${shown.join('\n\n')}\n`]);
}
