// Options that are other ways to give a scene's own.
import { asOption, InputError, refuse } from './errors.js';
import { plainSigns } from './notation.js';
import { type OptionTable, parseOptions, WRITERS } from './option.js';
import { SCENE_OPTIONS } from './scene.js';
import { type Parser, textOf, zoomFromLength } from './values.js';

const dimensions: Parser<{ width: string; height: string }, string> = (value, name) => {
  const [, width, height] =
    /^(\d+) ?[x×*, ] ?(\d+)$/i.exec(plainSigns(textOf(value))) ??
    refuse(name, value, 'give WxH, such as 80x24');
  return { width, height };
};

export const SHORTHAND_OPTIONS = {
  radius: { parse: zoomFromLength(2), group: 'View', help: "half the view's height, in place of --zoom" },
  size: {
    parse: dimensions,
    group: 'Output',
    help: 'WxH: the width and the height',
    brief: 'WxH: cells for text, pixels for images',
    only: WRITERS,
  },
} satisfies OptionTable;

/** The same options, with `radius`, `size` and a centre's `@ size` spelt out. */
export function expandShorthands(options: Record<string, unknown>): Record<string, unknown> {
  const { radius, size } = parseOptions(SHORTHAND_OPTIONS, options);
  const [center, height] =
    typeof options.center === 'string' && options.center.includes('@')
      ? options.center.split(/@(.*)/s)
      : [options.center];
  const depths = [
    ['zoom', options.zoom],
    ['radius', radius],
    ['center', height === undefined ? undefined : zoomFromLength(1)(height, `${asOption('center')} size`)],
  ].filter(([, zoom]) => zoom !== undefined);
  if (depths.length > 1)
    throw new InputError(
      `${depths.map(([key]) => asOption(String(key))).join(' and ')} each say how large the view is; give one`,
    );
  for (const side of ['width', 'height'] as const)
    if (size) SCENE_OPTIONS[side].parse(size[side], asOption('size'));
  // A side that is given by itself wins over `size`.
  return {
    ...options,
    center,
    zoom: depths[0]?.[1],
    width: options.width ?? size?.width,
    height: options.height ?? size?.height,
  };
}
