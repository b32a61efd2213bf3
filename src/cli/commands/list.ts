import { COLORING_TABLE } from '../../coloring/colorings.js';
import { tableOf } from '../../coloring/gradient.js';
import { unpackColor } from '../../coloring/picture.js';
import { DISPLAYS } from '../../display/displays.js';
import { PLACES } from '../../locations/places.js';
import { toHex } from '../../scene/colors.js';
import { PALETTES, stopsOf } from '../../scene/palettes.js';
import { RAMPS } from '../../scene/ramps.js';
import type { Arguments } from '../arguments.js';
import { writeOutput } from '../output.js';
import { styleFor } from '../style.js';

const NAME_WIDTH = 15;
const SWATCH_WIDTH = 48;

export async function run(args: Arguments): Promise<void> {
  const style = styleFor(args);
  const section = <T>(
    title: string,
    table: Record<string, T>,
    describe: (entry: T, name: string) => string,
  ): string =>
    [
      style.bold(title),
      ...Object.entries(table).map(
        ([name, entry]) => `  ${style.cyan(name.padEnd(NAME_WIDTH))}${describe(entry, name)}`,
      ),
    ].join('\n');
  const summary = (entry: { summary: string }): string => entry.summary;
  const swatch = (stops: string, name: string): string =>
    style.level === 0
      ? stops
          .split(' ')
          .filter((_, index, all) => index % Math.ceil(all.length / 8) === 0)
          .join(' ')
      : Array.from(tableOf(stopsOf(name), SWATCH_WIDTH), (color) =>
          style.bgHex(toHex(unpackColor(color)))(' '),
        ).join('');

  const sections = [
    section('Places', PLACES, summary),
    section('Palettes (--palette)', PALETTES, swatch),
    section('Ramps (--ramp)', RAMPS, (glyphs) => `[${glyphs}]`),
    section('Colourings (--coloring)', COLORING_TABLE, summary),
    section<{ summary: string }>('Displays (--display)', DISPLAYS, summary),
  ];
  await writeOutput([`${sections.join('\n\n')}\n`]);
}
