// MandArt's .mandart. All that is peculiar to it is handled here, and the result is an ordinary scene.
import * as decimal from '../../math/decimal.js';
import { toHex } from '../../scene/colors.js';
import { InputError, refuse } from '../../scene/errors.js';
import { LIMITS } from '../../scene/limits.js';
import { type Scene, SCENE_OPTIONS } from '../../scene/scene.js';
import {
  coordinate,
  type Parser,
  realNumber,
  record,
  wholeNumber,
  zoom as parseZoom,
} from '../../scene/values.js';
import { pointAt } from '../../scene/view.js';
import { parseObject } from './json.js';
import { type Notes, type Reader, readLimit, readPower, toThreshold, toTurn } from './reader.js';

/** MandArt turns degrees into radians with this π. */
const SHORT_PI = 3.14159;

const hue: Parser<string> = (value, name) => {
  const { r, g, b } = record({ r: realNumber(), g: realNumber(), b: realNumber() })(value, name);
  return toHex([r, g, b].map((channel) => Math.max(0, Math.min(255, channel))));
};

const hues: Parser<string[]> = (value, name) =>
  Array.isArray(value) && value.length > 0 && value.length <= LIMITS.colors
    ? value.map((entry) => hue(entry, name))
    : refuse(name, value, `give from 1 to ${LIMITS.colors} colours`);

function read(text: string, notes: Notes): Scene {
  const file = parseObject(text.toLowerCase());
  function get<T>(key: string, parse: Parser<T, unknown>, fallback?: unknown): T {
    const value = file[key.toLowerCase()] ?? fallback;
    if (value === undefined) throw new InputError(`${key} is missing`);
    return parse(value, key);
  }

  const side = wholeNumber(1, LIMITS.imageSide);
  const [width, height] = [get('imageWidth', side, 1100), get('imageHeight', side, 1000)];
  const pixelsPerUnit = decimal.parse(4 * get('scale', realNumber(1e-6, 1e300)));
  const framing = {
    center: { re: get('xCenter', coordinate), im: get('yCenter', coordinate) },
    zoom: parseZoom(decimal.format(decimal.divide(pixelsPerUnit, decimal.parse(height))), 'scale'),
    rotate: toTurn(get('theta', realNumber(-1e9, 1e9), 0) * (SHORT_PI / Math.PI)),
    flip: false,
  };
  const interior = get('mandColor', hue, { r: 0, g: 0, b: 0 });
  return {
    ...framing,
    // MandArt's middle is a whole pixel, and its rows are counted from one lower than ours.
    center: pointAt(framing, ((width / 2) % 1) / height, (((height / 2) % 1) - 1) / height),
    // At its deepest scales, the rounding of doubles is part of the picture.
    anchor: framing.center,
    aspect: width / height,
    width,
    height,
    iter: get(
      'iterationsMax',
      (value, key) => readLimit(Math.ceil(realNumber()(value, key)), key, notes),
      10_000,
    ),
    threshold: toThreshold(get('rSqLimit', realNumber(), 400), 'rSqLimit', notes),
    power: get('mandPowerReal', readPower, 2),
    samples: 1,
    coloring: 'blocks',
    blocks: get('nBlocks', SCENE_OPTIONS.blocks.parse, 60),
    spacing: {
      far: get('spacingColorFar', realNumber(), 5),
      near: get('spacingColorNear', realNumber(), 15),
      flat: get('yY', realNumber(), 0),
      drop: get('dFIterMin', realNumber(), 0),
    },
    palette: file.hues === undefined ? undefined : get('hues', hues),
    interior: interior === '#000000' ? undefined : interior,
  };
}

export const mandart: Reader = {
  extensions: ['mandart'],
  // Other programs have an xCenter too.
  recognises: (text) =>
    /^\s*\{/.test(text) &&
    (/"(hues|rSqLimit)"/i.test(text) || (/"xCenter"/i.test(text) && /"scale"/i.test(text))),
  read,
};

/** Later versions add words to the keys, as in `horizontal_xCenter`. */
const IMAGE_KEYS =
  /(?:^|_)(width|height|xCenter|yCenter|scale|iterationsMax|theta|rSqLimit|spacingColor(?:Far|Near)|dFIterMin|yY)(?:_|$)/;

function keyInImage(label: string): string {
  const key = IMAGE_KEYS.exec(label)?.[1] ?? label;
  return key === 'width' || key === 'height' ? `image${key}` : key;
}

/** MandArt's images describe themselves in XMP, in lines such as `xCenter is -0.75`. */
export const mandartImage: Reader = {
  extensions: [],
  recognises: (text) => /xCenter is /.test(text),
  read(text, notes) {
    const pairs = [...text.matchAll(/\b(\w{1,40}) is (-?[\d.]+(?:e[+-]?\d+)?)(?=[\s&<]|$)/gi)].map(
      ([, label, value]) => [keyInImage(label), value] as const,
    );
    const colors = [...text.matchAll(/: R=([\d.e-]{1,30}), G=([\d.e-]{1,30}), B=([\d.e-]{1,30})/g)].map(
      ([, r, g, b]) => ({ r, g, b }),
    );
    if (colors.length === 0) notes.adjusted.push('this image does not hold its colours');
    return read(JSON.stringify({ ...Object.fromEntries(pairs), hues: colors[0] && colors }), notes);
  },
};
