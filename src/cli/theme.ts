// `--palette terminal`: the command turns the terminal's theme into colours, so that nothing below it knows the word.
import { type Theme, themePalette, UNKNOWN_THEME } from '../render/coloring/theme-palette.js';
import { isPixelDisplay } from '../render/display/displays.js';
import type { Inputs } from '../request/inputs.js';
import { isFittedCycle } from '../scene/coloring-values.js';
import { refuse } from '../scene/errors.js';
import type { Scene } from '../scene/scene.js';
import { accentsOf } from '../terminal/ask.js';
import type { DisplayFlags } from './input/options.js';
import { backgroundOn, type Terminal } from './screen.js';

function themeOf(terminal: Terminal, flags: DisplayFlags): Theme | undefined {
  const { replies } = terminal;
  const [accents, { value }] = [accentsOf(replies), backgroundOn(terminal, flags)];
  const usual = value === 'light' ? '#ffffff' : '#000000';
  const background = value?.startsWith('#') ? value : (replies.background ?? usual);
  return accents && { accents, foreground: replies.foreground, background };
}

/**
 * The inputs in the terminal's colours. Where the colours are unknown, text takes the sixteen colour codes, which follow the
 * theme by themselves, and any other output is refused.
 */
export function withTheme(
  inputs: Inputs,
  flags: DisplayFlags,
  terminal: Terminal,
  holds: string,
): { inputs: Inputs; flags: DisplayFlags } {
  const { settings, scene, seed } = inputs;
  const painted = (colors: Scene): Inputs => ({
    ...inputs,
    settings: { ...settings, ...colors },
    scene: { ...scene, ...colors },
  });
  const theme = themeOf(terminal, flags);
  if (theme) {
    const palette = themePalette(theme, isFittedCycle(scene), seed);
    return { inputs: painted({ palette, interior: settings.interior ?? theme.background }), flags };
  }
  if (holds !== 'counts' && !(holds === 'text' && !isPixelDisplay(terminal.display.value))) {
    const { whyUnasked } = terminal.replies;
    const cause = whyUnasked ? `was not asked for its colours, as ${whyUnasked}` : 'did not tell its colours';
    refuse('--palette', 'terminal', `only text can do without the theme, and the terminal ${cause}`);
  }
  const { fill, ...others } = flags;
  return {
    inputs: painted({ palette: UNKNOWN_THEME[isFittedCycle(scene) ? 'closed' : 'rising'] }),
    flags: flags.colorDepth
      ? flags
      : { ...others, color: flags.color ?? (fill ? 'always' : undefined), mostDepth: 4 },
  };
}
