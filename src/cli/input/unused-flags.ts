// Says so when a flag cannot change the chosen output. An option's row lists what it needs, and a colouring's row what
// it ignores.
import type { RenderRequest } from '../../pipeline/render-request.js';
import { canFill, TOO_FEW_TO_FILL } from '../../render/display/display-config.js';
import { isPixelDisplay, wantsColor } from '../../render/display/displays.js';
import { isPaletteWord } from '../../request/read-settings.js';
import { COLORING_TABLE, coloringOf } from '../../scene/colorings.js';
import { isGlyph } from '../../scene/colors.js';
import { asFlag } from '../../scene/errors.js';
import type { Need } from '../../scene/option.js';
import { type AnyFormat, outputOf } from '../output/destination.js';
import { warn } from '../output/report.js';
import type { Arguments } from './arguments.js';
import { type Flag, FLAGS } from './options.js';

interface Output extends RenderRequest {
  holds: string;
  /** As a warning calls it. */
  name: string;
}

const isText = ({ unit, config }: Output): boolean => unit !== 'pixels' && !isPixelDisplay(config.display);
const onDisplay = ({ config }: Output): string => `on --display ${config.display}`;
const withoutDisplay = ({ holds, name, unit }: Output): string | false =>
  unit === 'pixels' && `on ${name}${holds === 'image' ? ' without --glyphs' : ''}`;

/** For each need, why an output does not meet it. */
const UNMET: Record<Need, (output: Output, key: string) => string | false> = {
  shades: ({ holds, name }) => holds === 'counts' && `on ${name}`,
  display: withoutDisplay,
  text: (output) => !isText(output) && onDisplay(output),
  // A page or an image takes the background's colour, whatever is drawn on it.
  color: (output, key) =>
    isText(output) &&
    !output.config.depth &&
    (key !== 'background' || output.holds === 'text') &&
    'without --color',
  glyphs: (output, key) =>
    wantsColor(output.config.display) &&
    (key !== 'background' || output.holds === 'text') &&
    onDisplay(output),
  ramp: (output) =>
    output.holds !== 'scene' &&
    (withoutDisplay(output) || (output.config.display !== 'ascii' && onDisplay(output))),
  image: ({ holds, name }) => holds !== 'image' && `on ${name}`,
  font: ({ unit }) => unit !== 'glyphs' && 'without --glyphs',
  lighting: ({ scene }) => !scene.lighting && 'without --lighting',
};

/** These needs depend on the flag's value. */
function needsOf({ key, needs = [] }: Flag, value: unknown, { holds, scene }: Output): readonly Need[] {
  if (key === 'color' && value === 'never') return ['display', 'text'];
  if (key === 'color') return holds === 'image' ? [] : ['display'];
  return key === 'interior' && !isGlyph(scene.interior ?? '') ? [...needs, 'color'] : needs;
}

function whyUnused(flag: Flag, value: unknown, output: Output): string | false {
  const { key } = flag;
  const { scene, config, holds } = output;
  for (const need of needsOf(flag, value, output)) {
    const reason = UNMET[need](output, key);
    if (reason) return reason;
  }
  const hasGlyphs = isText(output) && (config.display === 'ascii' || config.display === 'shape');
  if (key === 'interior' && isGlyph(scene.interior ?? '') && !hasGlyphs && holds !== 'scene')
    return 'as a character, except in ascii and shape';
  if (Object.hasOwn(COLORING_TABLE, key) && scene.coloring !== key) return `without --coloring ${key}`;
  const { ignores = [], digits } = coloringOf(scene);
  const isInDigits = digits && hasGlyphs && config.display === 'ascii';
  if (isInDigits && (key === 'samples' || key === 'inverse'))
    return `on the digits of --coloring ${scene.coloring}`;
  return ignores.includes(key) && `on --coloring ${scene.coloring}`;
}

/** A warning for each reason that leaves some flags without effect. */
export function unusedFlagWarnings(
  { flags }: Arguments,
  format: AnyFormat,
  request: RenderRequest,
): string[] {
  const output = { ...request, holds: outputOf(format).holds, name: `${format.toUpperCase()} output` };
  const byReason = new Map<string, string[]>();
  for (const flag of FLAGS.filter(({ key }) => key in flags)) {
    // The terminal's palette starts at the background.
    if (flag.key === 'background' && isPaletteWord('terminal', flags.palette)) continue;
    const reason = whyUnused(flag, flags[flag.key], output);
    const name = flags[flag.key] === 'never' ? '--no-color' : `--${flag.name}`;
    if (reason) byReason.set(reason, [...(byReason.get(reason) ?? []), name]);
  }
  const { depth, display } = request.config;
  const isTooPlain =
    flags.fill && isText(output) && depth && !wantsColor(display) && !canFill(display, depth);
  return [
    ...[...byReason].map(([reason, names]) => `${names.join(', ')}: no effect ${reason}`),
    ...(isTooPlain && !isPaletteWord('terminal', flags.palette) ? [`--fill: ${TOO_FEW_TO_FILL}`] : []),
  ];
}

/** Warns of every flag but the `used` ones, which are all that the output reads. */
export function warnOfOtherFlags(
  { command, flags }: Arguments,
  used: string[],
  output: string = command,
): void {
  const unused = Object.keys(flags).filter((key) => !used.includes(key) && key !== 'quiet');
  if (unused.length > 0) warn(`${unused.map(asFlag).join(', ')}: no effect on ${output}`);
}
