// Says so when a flag cannot change the chosen output.
import { type DisplayName, displayNamed, isText } from '../display/displays.js';
import { asFlag } from '../scene/option.js';
import type { Scene } from '../scene/scene.js';
import type { Arguments } from './arguments.js';
import { warn } from './report.js';
import { type AnyFormat, type Destination, outputOf } from './request.js';

const TEXT_ONLY = ['colorDepth', 'cellAspect', 'background'];
const COLORS = [
  'palette',
  'inverse',
  'bands',
  'blocks',
  'samples',
  'density',
  'offset',
  'lighting',
  'lightAngle',
];

/** The keys of the flags that an output ignores, and what to call that output. */
function ignoredBy(
  format: AnyFormat,
  display: DisplayName,
  hasGlyphs: boolean,
): [keys: string[], output: string] {
  const name = `${format.toUpperCase()} output`;
  const { holds } = outputOf(format);
  const font = holds === 'image' ? [] : ['glyphs'];
  if (holds === 'scene') return [['display', 'color', ...TEXT_ONLY, ...font], name];
  if (holds === 'counts') return [['display', 'color', 'ramp', ...TEXT_ONLY, ...COLORS, ...font], name];
  if (holds === 'image' && !hasGlyphs)
    return [['display', 'no-color', 'ramp', ...TEXT_ONLY], `${name} without --glyphs`];
  const own = isText(displayNamed(display)) ? [] : ['no-color', ...TEXT_ONLY];
  if (hasGlyphs && holds !== 'image') return [font, name];
  return [[...own, ...(display === 'ascii' ? [] : ['ramp'])], `--display ${display}`];
}

export function warnOfUnusedFlags(
  { flags }: Arguments,
  { format, file }: Destination<AnyFormat>,
  display: DisplayName,
  scene: Scene,
): void {
  const given: Record<string, unknown> = {
    ...flags,
    color: flags.color === 'never' ? undefined : flags.color,
  };
  if (flags.color === 'never') given['no-color'] = true;
  const [keys, output] = ignoredBy(format, display, flags.glyphs === true);
  const unused = keys.filter((key) => given[key] !== undefined);
  if (unused.length > 0) warn(`${unused.map(asFlag).join(', ')}: no effect on ${output}`);
  for (const coloring of ['bands', 'blocks']) {
    if (flags[coloring] !== undefined && scene.coloring !== coloring && !unused.includes(coloring))
      warn(`--${coloring}: no effect without --coloring ${coloring}`);
  }
  if (flags.cellHeight !== undefined && !flags.glyphs) warn('--cell-height: no effect without --glyphs');
  if (flags.lightAngle !== undefined && !scene.lighting && !unused.includes('lightAngle'))
    warn('--light-angle: no effect without --lighting');
  if (format === 'text' && /\.six(el)?$/i.test(file ?? '') && display !== 'sixel')
    warn(`${file} gets --display ${display}, not sixels; add --display sixel`);
}
