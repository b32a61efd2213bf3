// How like the true picture each kind of ASCII looks.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measuresFor, shaderFor } from '../src/coloring/colorings.js';
import { PICTURE_BYTES, pictureIn, putShade } from '../src/coloring/picture.js';
import { measuresOf } from '../src/escape/field.js';
import { quickPng } from '../src/image/png.js';
import { render } from '../src/index.js';
import { PLACES } from '../src/locations/places.js';
import { prepareFrame } from '../src/pipeline/frame.js';
import { RenderContext } from '../src/pipeline/render-context.js';
import { glyphsOf } from '../src/scene/ramps.js';
import { SHAPE_CELL } from '../src/text/shape.js';
import { type Row, scratch } from './measure.js';
import { CELL, type Grey, halved, similarity } from './similarity.js';

const [COLUMNS, ROWS] = [80, 24];
const VIEWS = ['home', 'seahorse', 'minibrot', 'star', 'pinwheel'];

/** The outline and filaments that `shape` draws, at the resolution of the font. */
async function truePicture(location: string): Promise<Grey> {
  const context = new RenderContext({ mode: 'seq' });
  const [width, height] = [2 * COLUMNS * CELL.width, 2 * ROWS * CELL.height];
  const pixelSize = (2 * CELL.height) / SHAPE_CELL.down;
  const raster = { width, height, aspect: 1, drop: CELL.height };
  const { scene, grid } = await prepareFrame(context, PLACES[location].scene, raster, 'lines', {});
  const field = context.field('true', width * height, measuresFor(scene, 'lines'));
  // A glyph's pixel stands for the sample at its middle, which moves the text by part of that pixel.
  const area = { left: -1, top: -1, width, height };
  await context.count(await context.plan(scene, grid, measuresOf(field), {}), field, {}, area);
  const shade = shaderFor({ scene, medium: 'lines', height: height / pixelSize, pixelSize });
  const values = field.fractions.map((_, k) => (shade(field, k) >>> 24) / 255);
  return halved({ width, height, values });
}

/** Each cell gets the glyph of the classic ramp for its mean light. */
function inRamp({ width, values }: Grey): string {
  const ramp = glyphsOf(undefined);
  const means = new Float64Array(COLUMNS * ROWS);
  values.forEach((light, pixel) => {
    const cell = Math.floor(pixel / width / CELL.height) * COLUMNS + Math.floor((pixel % width) / CELL.width);
    means[cell] += light / (CELL.width * CELL.height);
  });
  const glyphs = Array.from(means, (mean) => ramp[Math.round(mean * (ramp.length - 1))]);
  return glyphs.map((glyph, cell) => ((cell + 1) % COLUMNS ? glyph : `${glyph}\n`)).join('');
}

/** Nothing where chafa is not installed. */
function inChafa({ width, height, values }: Grey): string | undefined {
  const file = join(scratch, 'true.png');
  const picture = pictureIn(new ArrayBuffer(PICTURE_BYTES * values.length), width, height);
  values.forEach((light, pixel) => putShade(picture, pixel, 0x010101 * Math.round(255 * light)));
  writeFileSync(file, quickPng(picture));
  const options = `--format symbols --symbols ascii -c none --stretch --size ${COLUMNS}x${ROWS}`.split(' ');
  const { status, stdout } = spawnSync('chafa', [...options, file], { encoding: 'utf8' });
  return status === 0 ? stdout.replace(/\x1b\[[\d;?]*[a-z]/gi, '') : undefined;
}

export async function likeness(): Promise<Row[]> {
  const rows: Row[] = [['View', '`shape`', 'Plain ramp', 'chafa', 'A blank page']];
  for (const location of VIEWS) {
    const picture = await truePicture(location);
    const shaped = await render({ location, display: 'shape', width: COLUMNS, height: ROWS });
    const texts = [shaped, inRamp(picture), inChafa(picture), shaped.replace(/./g, ' ')];
    rows.push([
      `\`${location}\``,
      ...texts.map((text) => (text ? similarity(text, picture).toFixed(3) : '-')),
    ]);
  }
  return rows;
}
