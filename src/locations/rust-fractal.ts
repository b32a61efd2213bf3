// rust-fractal's flat .toml.
import { toHex } from '../scene/colors.js';
import { InputError, quote, refuse } from '../scene/errors.js';
import { LIMITS } from '../scene/limits.js';
import type { Scene } from '../scene/scene.js';
import { coordinate, realNumber, truth, wholeNumber, zoom } from '../scene/values.js';
import { checkNoStrayPosition, formulaLines } from './labels.js';
import { cannotDraw, noteIgnored, type Notes, type Reader, readLimit, readPower, toTurn } from './reader.js';
import { parseToml, type Table } from './toml.js';

const POSITION_KEYS = ['real', 'imag', 'zoom'];
const ESCAPE_RADIUS = 1e8;
/** Real files leave these words bare, which TOML does not allow. */
const UNQUOTED_WORD = /^([ \t]*(?:coloring_type|fractal_type)[ \t]*=[ \t]*)([a-z_]+)/gim;

export function rustFractalColors(file: Table): Scene {
  const channels = file.raw('palette');
  if (channels === undefined) return {};
  if (
    !Array.isArray(channels) ||
    channels.length % 3 !== 0 ||
    !(channels.length > 0 && channels.length <= 3 * LIMITS.colors)
  ) {
    return refuse('palette', channels, `give from 1 to ${LIMITS.colors} triples of red, green and blue`);
  }
  const bytes = channels.map((channel) => wholeNumber(0, 255)(channel, 'palette'));
  return {
    palette: Array.from({ length: bytes.length / 3 }, (_, index) =>
      toHex(bytes.slice(3 * index, 3 * index + 3)),
    ),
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
  const coloring =
    style === 'distance'
      ? 'distance'
      : style === 'stripe' || style === 'distance_stripe'
        ? 'stripes'
        : undefined;
  const isLit = style === 'distance_stripe' && file.get('lighting', truth, true);
  noteIgnored(notes, { 'step colouring': style === 'step' || style === 'step_iteration' });
  const isDropped = (key: string): boolean =>
    (isLit && key.startsWith('lighting_')) ||
    (coloring === 'stripes' && key === 'stripe_scale') ||
    (/^palette_(iteration_span|offset)$/.test(key) &&
      (coloring !== undefined || file.raw('palette') === undefined));
  notes.ignored.push(...file.keys().filter(isDropped));
  return {
    center: { re: file.get('real', coordinate, -0.75), im: file.get('imag', coordinate, 0) },
    zoom: file.get('zoom', zoom, 1),
    rotate: toTurn(file.get('rotate', realNumber(), 0)),
    flip: true,
    iter:
      file.raw('iterations') === undefined
        ? undefined
        : readLimit(file.raw('iterations'), 'iterations', notes),
    threshold: ESCAPE_RADIUS ** 2,
    fractal: isShip ? 'burning-ship' : undefined,
    power: file.get('fractal_power', readPower, 2),
    coloring,
    ...(isLit && { lighting: true }),
    ...rustFractalColors(file),
  };
}

export const rustFractal: Reader = {
  extensions: ['toml'],
  strayWords: formulaLines,
  recognises: (text) => /^[ \t]*real[ \t]*=[ \t]*["']/im.test(text) && /^[ \t]*imag[ \t]*=/im.test(text),
  read,
};
