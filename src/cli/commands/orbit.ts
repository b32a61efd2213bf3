import { isPlaceName } from '../../files/locations/places.js';
import type { Size } from '../../math/area.js';
import { fromUtf8 } from '../../math/bytes.js';
import * as decimal from '../../math/decimal.js';
import {
  describeFate,
  type ExplainedOrbit,
  listedOrbitOf,
  orbitOf,
  type PointOrbit,
} from '../../orbit/fate.js';
import { beforePixels, besideText, layOutPage, wrapped } from '../../orbit/page.js';
import { csvOf, givens, heading, tableLines, verdict } from '../../orbit/table.js';
import { viewAround } from '../../orbit/view.js';
import { type Chunk, type FormatName, formatNamed, writeStill } from '../../pipeline/formats.js';
import { DEFAULT_CELLS } from '../../pipeline/output-size.js';
import { runSliced } from '../../pipeline/parallel/run-control.js';
import { isFile } from '../../platform/node/files.js';
import { fitCells } from '../../render/display/display-config.js';
import { isPixelDisplay } from '../../render/display/displays.js';
import type { Label, Marker } from '../../render/marks/marks.js';
import { orbitPath } from '../../render/marks/orbit-path.js';
import type { Inputs } from '../../request/inputs.js';
import { InputError } from '../../scene/errors.js';
import { partsOfPoint, plainNumber } from '../../scene/notation.js';
import { overlay, withSettings } from '../../scene/overlay.js';
import { type Scene, SCENE_OPTIONS } from '../../scene/scene.js';
import { type Point, pointOrReal, unroundedPoint } from '../../scene/values.js';
import { framingOf, hasView } from '../../scene/view.js';
import type { Arguments } from '../input/arguments.js';
import { FORMATS_OF } from '../input/options.js';
import { warnOfOtherFlags } from '../input/unused-flags.js';
import { type Job, withJob } from '../job.js';
import { type Destination, readDestination } from '../output/destination.js';
import { writeOutput } from '../output/output.js';
import { roomOn } from '../screen.js';

/** Unless a look is given, in ASCII the set is a silhouette, on which the steps stand out. */
const SILHOUETTE: Scene = { ramp: ' ', interior: ':' };
const LOOK_KEYS = Object.entries(SCENE_OPTIONS).flatMap(([key, row]) =>
  'group' in row && row.group === 'Look' && key !== 'axes' ? key : [],
);
const NUMBER_FLAGS = 'center iter threshold fractal power julia entry seed morph format out'.split(' ');

/** The point that the word after the command spells, unless it names a location. */
function typedPoint(word: string | undefined): Point | undefined {
  if (word === undefined || isPlaceName(word) || isFile(word)) return undefined;
  // Whatever starts as a number is meant as a point, and is refused as one.
  const [first] = partsOfPoint(word) ?? [word];
  const isMeant =
    decimal.spell(plainNumber(first)) ?? /^[-+]?\.?[\d¼-¾⅐-⅞][-+.\d\s,;/]*$/.test(plainNumber(first));
  return isMeant || /^[-+.\d\s,;]{2,}$/.test(word) ? unroundedPoint(word, 'point') : undefined;
}

/** The whole fractal, unless flags frame another view. A file's own view would be too deep to show the orbit. */
function sceneUnder(
  { scene, settings }: Inputs,
  point: Point,
  isTyped: boolean,
  { points }: PointOrbit,
): Scene {
  const { fractal, power, julia, palette } = scene;
  const { center, zoom, bounds, iter, threshold, ...look } = settings;
  const whole = withSettings(
    viewAround({ fractal, power, julia, palette, flip: scene.flip }, points.at(-1)),
    look,
  );
  if (bounds) return overlay(whole, { bounds });
  if (zoom) return overlay(whole, { center: center ?? pointOrReal(point, 'point'), zoom });
  return center && isTyped ? overlay(whole, { center }) : whole;
}

/** An image has no page around it, so the orbit's facts are written in its corner. */
function markerFor(orbit: ExplainedOrbit, point: Point, scene: Scene, isLabelled: boolean): Marker {
  return (canvas) => {
    const { grid, cell } = canvas;
    const columns = Math.floor(grid.width / cell.width);
    const words = isLabelled ? [givens(point, scene, columns), `It ${describeFate(orbit)}.`] : [];
    const labels = words.map((line, row): Label => ({
      at: [Math.max(0, grid.width - (line.length + 2) * cell.width), row * cell.height],
      text: ` ${line} `,
    }));
    return { ...orbitPath(orbit, canvas), labels };
  };
}

export function run(args: Arguments, signal: AbortSignal): Promise<void> {
  const destination = readDestination(args, FORMATS_OF.orbit);
  const typed = typedPoint(args.location);
  return withJob(typed ? { ...args, location: undefined } : args, signal, destination, (job) =>
    showOrbit(args, destination, typed, job),
  );
}

async function showOrbit(
  args: Arguments,
  { file, format }: Destination<FormatName>,
  typed: Point | undefined,
  { context, control, inputs, terminal, requestFor, checked }: Job,
): Promise<void> {
  const { scene } = inputs;
  if (args.location === undefined && !hasView(scene))
    throw new InputError('orbit needs a point, as in "mandel-ascii orbit -0.12,0.75", or a place or a file');
  const point = typed ?? framingOf(scene).center;
  const trace = <Result>(steps: Generator<number, Result>): Promise<Result> =>
    runSliced(steps, control.signal, (done) => control.onProgress?.({ stage: 'orbit', done }));
  if (format === 'csv' || format === 'json') {
    const orbit = await trace(listedOrbitOf(point, scene, control.onWarning));
    warnOfOtherFlags(
      args,
      typed ? NUMBER_FLAGS.slice(1) : NUMBER_FLAGS,
      `an orbit's ${format.toUpperCase()}`,
    );
    return writeOutput(format === 'csv' ? csvOf(orbit) : [`${JSON.stringify(orbit)}\n`], file);
  }

  const orbit = await trace(orbitOf(point, scene));
  const plain = checked(
    requestFor({ ...inputs, scene: sceneUnder(inputs, point, typed !== undefined, orbit) }),
  );
  const { display, isFilled } = plain.config;
  const hasLook = isFilled === true || LOOK_KEYS.some((key) => key in inputs.settings);
  const isSilhouette = plain.unit !== 'pixels' && display === 'ascii' && !hasLook;
  const marked = {
    ...plain,
    scene: isSilhouette ? { ...plain.scene, ...SILHOUETTE } : plain.scene,
    marker: markerFor(orbit, point, scene, format !== 'text'),
  };
  const draw = (size: Size): AsyncGenerator<Chunk> =>
    writeStill(formatNamed(format), context, { ...marked, size }, control);
  if (format !== 'text') return await writeOutput(draw(plain.size), file);

  const cells = (await roomOn(terminal)) ?? DEFAULT_CELLS;
  const [top, bottom] = [heading(point, scene, cells.width), verdict(orbit, scene)].map((text) =>
    wrapped(text, cells.width),
  );
  const hasGlyphs = !isPixelDisplay(display);
  const room = { width: cells.width, height: cells.height - top.length - bottom.length };
  const canBeBeside = hasGlyphs || (file === undefined && process.stdout.isTTY && !plain.isSized);
  const { size, isBeside, length } = layOutPage(room, canBeBeside, plain.isSized ? plain.size : undefined);
  const fitted = plain.isSized ? size : fitCells(plain.config, size);
  const table = tableLines(orbit, length);
  async function* page(): AsyncGenerator<Chunk> {
    yield `${top.join('\n')}\n`;
    if (isBeside && hasGlyphs) {
      let text = '';
      for await (const chunk of draw(fitted)) text += typeof chunk === 'string' ? chunk : fromUtf8(chunk);
      yield besideText(text, size.width, table);
    } else {
      if (isBeside) yield beforePixels(fitted, table);
      yield* draw(fitted);
    }
    yield `${[...(isBeside ? [] : table), ...bottom].join('\n')}\n`;
  }
  await writeOutput(page(), file);
}
