// Says so when a flag cannot change the chosen output.
import { type DisplayName, displayNamed, isText } from '../display/displays.js';
import { asFlag } from '../scene/option.js';
import type { Scene } from '../scene/scene.js';
import type { Arguments } from './arguments.js';
import { warn } from './report.js';
import type { Destination } from './request.js';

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
function ignoredBy(format: string, display: DisplayName): [keys: string[], output: string] {
  const name = `${format.toUpperCase()} output`;
  if (format === 'json' || format === 'kfr') return [['display', 'color', ...TEXT_ONLY], name];
  if (format === 'csv') return [['display', 'color', 'ramp', ...TEXT_ONLY, ...COLORS], name];
  if (!['text', 'cast', 'svg', 'html'].includes(format))
    return [['display', 'no-color', 'ramp', ...TEXT_ONLY], name];
  const own = isText(displayNamed(display)) ? [] : ['no-color', ...TEXT_ONLY];
  return [[...own, ...(display === 'ascii' ? [] : ['ramp'])], `--display ${display}`];
}

export function warnOfUnusedFlags(
  { flags }: Arguments,
  { format, file }: Destination<string>,
  display: DisplayName,
  scene: Scene,
): void {
  const given: Record<string, unknown> = {
    ...flags,
    color: flags.color === 'never' ? undefined : flags.color,
  };
  if (flags.color === 'never') given['no-color'] = true;
  const [keys, output] = ignoredBy(format, display);
  const unused = keys.filter((key) => given[key] !== undefined);
  if (unused.length > 0) warn(`${unused.map(asFlag).join(', ')}: no effect on ${output}`);
  for (const coloring of ['bands', 'blocks']) {
    if (flags[coloring] !== undefined && scene.coloring !== coloring && !unused.includes(coloring))
      warn(`--${coloring}: no effect without --coloring ${coloring}`);
  }
  if (flags.lightAngle !== undefined && !scene.lighting && !unused.includes('lightAngle'))
    warn('--light-angle: no effect without --lighting');
  if (format === 'text' && /\.six(el)?$/i.test(file ?? '') && display !== 'sixel')
    warn(`${file} gets --display ${display}, not sixels; add --display sixel`);
}
