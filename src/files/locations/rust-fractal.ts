// rust-fractal's flat .toml.
import { toHex } from '../../scene/colors.js';
import { InputError, quote, refuse } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';
import type { Scene } from '../../scene/scene.js';
import { coordinate, realNumber, truth, wholeNumber, zoom } from '../../scene/values.js';
import { checkNoStrayPosition, formulaLines } from './labels.js';
import { cannotDraw, noteIgnored, type Notes, type Reader, readLimit, readPower, toTurn } from './reader.js';
import { parseToml, type Table } from './toml.js';

const POSITION_KEYS = ['real', 'imag', 'zoom'];
const ESCAPE_RADIUS = 1e8;
/** Real files leave these words bare, which TOML does not allow. */
const UNQUOTED_WORD = /^([ \t]*(?:coloring_type|fractal_type)[ \t]*=[ \t]*)([a-z_]+)/gim;

const USUAL_LIGHT_DIRECTION = 30;

export function rustFractalColors(file: Table, notes: Notes): Scene {
  const channels = file.raw('palette');
  if (channels === undefined) return {};
  if (!Array.isArray(channels) || channels.length % 3 !== 0 || channels.length === 0)
    return refuse('palette', channels, 'give triples of red, green and blue');
  const bytes = channels.map((channel) => wholeNumber(0, 255)(channel, 'palette'));
  // rust-fractal's GUI saves 64 blended colours for each stop, so leaving some out changes little.
  const [given, length] = [bytes.length / 3, Math.min(bytes.length / 3, LIMITS.colors)];
  if (length < given) notes.adjusted.push(`its ${given} colours are thinned to ${length}`);
  return {
    palette: Array.from({ length }, (_, index) => {
      const first = 3 * Math.floor((index * given) / length);
      return toHex(bytes.slice(first, first + 3));
    }),
    cycle: {
      period: file.get('palette_iteration_span', realNumber(1e-12), 100),
      offset: file.get('palette_offset', realNumber(), 0),
      curve: 'linear',
      blend: 'oklab',
    },
  };
}

async function read(text: string, notes: Notes): Promise<Scene> {
  const file = await parseToml(text.replace(UNQUOTED_WORD, '$1"$2"'));
  checkNoStrayPosition(file.keys(), POSITION_KEYS, 'rust-fractal');
  const missing = POSITION_KEYS.filter((key) => file.raw(key) === undefined);
  if (missing.length === 3) throw new InputError('no location in it: real, imag and zoom are missing');
  if (missing.length > 0) notes.adjusted.push(`${missing.join(' and ')} not given`);
  const type = file.raw('fractal_type') ?? 'mandelbrot';
  const isShip = type === 'burningship' || type === 'burning_ship';
  if (!isShip && type !== 'mandelbrot') cannotDraw(`fractal_type ${quote(type)}`);
  const style = file.raw('coloring_type');
  const isStriped = style === 'stripe' || style === 'distance_stripe';
  const coloring = style === 'distance' ? 'distance' : isStriped ? 'stripes' : undefined;
  const isLit = style === 'distance_stripe' && file.get('lighting', truth, true);
  noteIgnored(notes, { 'step colouring': style === 'step' || style === 'step_iteration' });
  const isDropped = (key: string): boolean =>
    (isLit && key.startsWith('lighting_') && key !== 'lighting_direction') ||
    (String(style).startsWith('distance') && /^distance_(color|transition)$/.test(key)) ||
    (key === 'palette_cyclic' && file.raw(key) === false) ||
    (key === 'iteration_offset' && Number(file.raw(key)) !== 0) ||
    (coloring === 'stripes' && key === 'stripe_scale') ||
    (/^palette_(iteration_span|offset)$/.test(key) &&
      (coloring !== undefined || file.raw('palette') === undefined));
  notes.ignored.push(...file.keys().filter(isDropped));
  const limit = file.raw('iterations');
  const rotate = toTurn(file.get('rotate', realNumber(), 0));
  // rust-fractal's light is fixed in the plane, and so turns with the picture.
  const lightAngle = toTurn(file.get('lighting_direction', realNumber(), USUAL_LIGHT_DIRECTION) + rotate);
  return {
    center: { re: file.get('real', coordinate, -0.75), im: file.get('imag', coordinate, 0) },
    zoom: file.get('zoom', zoom, 1),
    rotate,
    flip: true,
    iter: limit === undefined ? undefined : readLimit(limit, 'iterations', notes),
    threshold: ESCAPE_RADIUS ** 2,
    fractal: isShip ? 'burning-ship' : undefined,
    power: file.get('fractal_power', readPower, 2),
    coloring,
    ...(isLit && { lighting: true, lightAngle }),
    ...rustFractalColors(file, notes),
  };
}

export const rustFractal: Reader = {
  extensions: ['toml'],
  strayWords: formulaLines,
  recognises: (text) => /^[ \t]*real[ \t]*=[ \t]*["']/im.test(text) && /^[ \t]*imag[ \t]*=/im.test(text),
  read,
};
