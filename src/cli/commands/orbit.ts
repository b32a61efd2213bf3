import { displayNamed, isText } from '../../display/displays.js';
import { placeNamed } from '../../locations/places.js';
import { joinMarks, type Marker } from '../../marks/marks.js';
import { MOST_DOTS, orbitPath } from '../../marks/orbit-path.js';
import { fromUtf8 } from '../../math/bytes.js';
import * as decimal from '../../math/decimal.js';
import { describeFate, orbitOf, type PointOrbit } from '../../orbit/fate.js';
import { csvOf, heading, TABLE_WIDTH, tableLines, verdict } from '../../orbit/table.js';
import { viewAround } from '../../orbit/view.js';
import { runSliced } from '../../parallel/run-control.js';
import { type Chunk, type FormatName, formatNamed, writeStill } from '../../pipeline/formats.js';
import type { RenderRequest } from '../../pipeline/render-request.js';
import { isFile } from '../../platform/node/files.js';
import type { Inputs } from '../../request/inputs.js';
import { InputError } from '../../scene/errors.js';
import { partsOfPoint, plainNumber } from '../../scene/notation.js';
import { overlay } from '../../scene/overlay.js';
import type { Scene } from '../../scene/scene.js';
import { type Point, pointOrReal } from '../../scene/values.js';
import { framingOf, hasView } from '../../scene/view.js';
import type { Arguments } from '../input/arguments.js';
import { FORMATS_OF } from '../input/options.js';
import { warnOfOtherFlags } from '../input/unused-flags.js';
import { type Job, withJob } from '../job.js';
import { type Destination, readDestination } from '../output/destination.js';
import { writeOutput } from '../output/output.js';

/** The picture beside the table. With a heading, a verdict and a prompt they fill 80 × 24. */
const BESIDE = { width: 40, height: 20 };
/** The picture above the table, where that is too narrow or the picture is pixels. */
const ABOVE = { width: 40, height: 11 };
const NUMBER_FLAGS = 'center iter threshold fractal power julia entry seed morph format out'.split(' ');

/** The point that the word after the command spells, unless it names a location. */
function typedPoint(word: string | undefined): Point | undefined {
  if (word === undefined || placeNamed(word) || isFile(word)) return undefined;
  const parts = partsOfPoint(word) ?? (/^[-+.\d\s,;]+$/.test(word) && word !== '-' ? ['0'] : [word]);
  return decimal.spell(plainNumber(parts[0])) ? pointOrReal(word, 'point') : undefined;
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
  const whole = overlay(
    viewAround({ fractal, power, julia, palette, flip: scene.flip }, points.slice(0, MOST_DOTS)),
    look,
  );
  if (bounds) return overlay(whole, { bounds });
  if (zoom) return overlay(whole, { center: center ?? point, zoom });
  return center && isTyped ? overlay(whole, { center }) : whole;
}

/** An image has no verdict under it, so it gets one in its corner. */
function markerFor(orbit: PointOrbit, isLabelled: boolean): Marker {
  return (canvas) => {
    const text = ` It ${describeFate(orbit)}. `;
    const left = Math.max(0, canvas.grid.width - text.length * canvas.cell.width);
    const label = {
      lines: [],
      dots: [],
      labels: isLabelled ? [{ at: [left, 0] as [number, number], text }] : [],
    };
    return joinMarks([orbitPath(orbit.points, canvas), label]);
  };
}

async function besideTable(
  picture: AsyncIterable<Chunk>,
  orbit: PointOrbit,
  { size }: RenderRequest,
): Promise<string> {
  let text = '';
  for await (const chunk of picture) text += typeof chunk === 'string' ? chunk : fromUtf8(chunk);
  const rows = text.split('\n').slice(0, -1);
  const table = tableLines(orbit, Math.max(size.height, ABOVE.height));
  const line = (_: unknown, row: number): string =>
    `${rows.at(row) ?? ' '.repeat(size.width)}${table.at(row) ?? ''}\n`;
  return Array.from({ length: Math.max(rows.length, table.length) }, line).join('');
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
  { context, control, inputs, terminal, requestFor }: Job,
): Promise<void> {
  const { scene } = inputs;
  if (args.location === undefined && !hasView(scene))
    throw new InputError('orbit needs a point, as in "mandel-ascii orbit -0.12,0.75", or a place or a file');
  const point = typed ?? framingOf(scene).center;
  const orbit = await runSliced(orbitOf(point, scene), control.signal, (done) =>
    control.onProgress?.({ stage: 'orbit', done }),
  );
  if (format === 'csv' || format === 'json') {
    warnOfOtherFlags(
      args,
      typed ? NUMBER_FLAGS.slice(1) : NUMBER_FLAGS,
      `an orbit's ${format.toUpperCase()}`,
    );
    return writeOutput(format === 'csv' ? csvOf(orbit) : [`${JSON.stringify(orbit)}\n`], file);
  }

  const request = await requestFor({
    ...inputs,
    scene: sceneUnder(inputs, point, typed !== undefined, orbit),
  });
  request.marker = markerFor(orbit, format !== 'text');
  const draw = (): AsyncGenerator<Chunk> => writeStill(formatNamed(format), context, request, control);
  if (format !== 'text') return await writeOutput(draw(), file);

  const { width: columns } = await terminal.cells();
  const room = columns - TABLE_WIDTH - 1;
  const isBeside =
    isText(displayNamed(request.config.display)) &&
    room >= (request.isSized ? request.size.width : BESIDE.width);
  if (!request.isSized)
    request.size = isBeside ? BESIDE : { ...ABOVE, width: Math.min(columns, ABOVE.width) };
  async function* page(): AsyncGenerator<Chunk> {
    yield `${heading(point, scene, columns)}\n`;
    if (isBeside) yield await besideTable(draw(), orbit, request);
    else {
      yield* draw();
      yield `${tableLines(orbit, BESIDE.height - ABOVE.height).join('\n')}\n`;
    }
    yield `${verdict(orbit, scene)}\n`;
  }
  await writeOutput(page(), file);
}
