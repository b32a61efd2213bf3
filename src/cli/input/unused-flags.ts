// Says so when a flag cannot change the chosen output.
import { COLORING_TABLE, isLineArt } from '../../coloring/colorings.js';
import { canFill, type DisplayConfig, TOO_FEW_TO_FILL } from '../../display/display-config.js';
import { type DisplayName, displayNamed, isText, wantsColor } from '../../display/displays.js';
import type { Inputs } from '../../request/inputs.js';
import { isPaletteWord } from '../../request/read-settings.js';
import { isGlyph } from '../../scene/colors.js';
import { asFlag } from '../../scene/option.js';
import { type AnyFormat, type Destination, outputOf } from '../output/destination.js';
import { warn } from '../output/report.js';
import type { Arguments } from './arguments.js';

const TEXT_ONLY = ['fill', 'colorDepth', 'cellAspect', 'background'];
/** These change only colours. */
const COLORS = ['palette', 'cycle', 'bands', 'density', 'offset', 'lighting', 'lightAngle'];
const SHADING = [...COLORS, 'inverse', 'blocks', 'samples', 'levels', 'interior'];

/** The keys of the flags that an output ignores, and what to call that output. */
function ignoredBy(
  format: AnyFormat,
  display: DisplayName,
  hasGlyphs: boolean,
): [keys: string[], output: string] {
  const name = `${format.toUpperCase()} output`;
  const { holds } = outputOf(format);
  const font = holds === 'image' ? [] : ['glyphs'];
  if (holds === 'scene')
    return [['display', 'color', ...TEXT_ONLY, ...font, ...(format === 'kfr' ? ['axes'] : [])], name];
  if (holds === 'counts')
    return [['display', 'color', 'axes', 'ramp', ...TEXT_ONLY, ...SHADING, ...font], name];
  if (holds === 'image' && !hasGlyphs)
    return [['display', 'no-color', 'ramp', ...TEXT_ONLY], `${name} without --glyphs`];
  const own = isText(displayNamed(display)) ? [] : ['no-color', ...TEXT_ONLY];
  if (hasGlyphs && holds !== 'image') return [font, name];
  return [[...own, ...(display === 'ascii' ? [] : ['ramp'])], `--display ${display}`];
}

export function warnOfUnusedFlags(
  { command, flags }: Arguments,
  { format, file }: Pick<Destination<AnyFormat>, 'format' | 'file'>,
  { display, depth }: DisplayConfig,
  { scene, lacksTheme }: Pick<Inputs, 'scene' | 'lacksTheme'>,
): void {
  const given = new Set(
    Object.keys(flags).map((key) => (key === 'color' && flags.color === 'never' ? 'no-color' : key)),
  );
  function warnOf(keys: string[], reason: string): void {
    const unused = keys.filter((key) => given.delete(key));
    if (unused.length > 0) warn(`${unused.map(asFlag).join(', ')}: no effect ${reason}`);
  }
  const { holds } = outputOf(format);
  const [keys, output] = ignoredBy(format, display, flags.glyphs === true);
  // The terminal's palette starts at the background.
  if (isPaletteWord('terminal', flags.palette)) given.delete('background');
  warnOf(keys, `on ${output}`);
  const { interior = '' } = scene;
  const showsGlyphs = (display === 'ascii' || display === 'shape') && (holds !== 'image' || flags.glyphs);
  if (isGlyph(interior) && !showsGlyphs && holds !== 'scene')
    warnOf(['interior'], 'as a character, except in ascii and shape');
  for (const coloring of ['bands', 'blocks'])
    if (scene.coloring !== coloring) warnOf([coloring], `without --coloring ${coloring}`);
  if (isLineArt(scene)) {
    const fixed = scene.coloring === 'period' ? ['palette', 'ramp', 'interior'] : [];
    warnOf(['density', 'offset', 'levels', ...fixed], `on --coloring ${scene.coloring}`);
  }
  const isCells =
    isText(displayNamed(display)) &&
    (holds === 'text' || holds === 'page' || (holds === 'image' && flags.glyphs));
  if (isCells && display === 'ascii' && scene.coloring === 'period')
    warnOf(['samples', 'inverse'], 'on the digits of --coloring period');
  // A page or an image has a paper, which takes the background's colour.
  const background = holds === 'text' ? ['background'] : [];
  if (isCells && !depth)
    warnOf([...COLORS, 'fill', ...background, ...(isGlyph(interior) ? [] : ['interior'])], 'without --color');
  if (wantsColor(display)) warnOf([...background, 'fill'], `on --display ${display}`);
  if (given.has('fill') && flags.fill && !canFill(display, depth) && !lacksTheme)
    warn(`--fill: ${TOO_FEW_TO_FILL}`);
  if (scene.coloring && COLORING_TABLE[scene.coloring].fitsTo !== 'view')
    warnOf(['cycle'], `on --coloring ${scene.coloring}`);
  if (!flags.glyphs) warnOf(['cellHeight'], 'without --glyphs');
  // The screensaver lights some of its dives by itself.
  if (!scene.lighting && command !== 'screensaver') warnOf(['lightAngle'], 'without --lighting');
  if (format === 'text' && /\.six(el)?$/i.test(file ?? '') && display !== 'sixel')
    warn(`${file} gets --display ${display}, not sixels; add --display sixel`);
}

/** For a command that draws nothing, and reads only these flags. */
export function warnOfOtherFlags(
  { command, flags }: Arguments,
  used: string[],
  output: string = command,
): void {
  const unused = Object.keys(flags).filter((key) => !used.includes(key) && key !== 'quiet');
  if (unused.length > 0) warn(`${unused.map(asFlag).join(', ')}: no effect on ${output}`);
}
