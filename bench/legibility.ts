// How much of a view's detail survives in text. The text is typeset, both it and the picture are filtered to
// features of about one to four cells, and the score is their correlation: 0 for a blank page, and 1 for a copy.
import { spawnSync } from 'node:child_process';
import { correlation } from '../scripts/correlation.js';
import { coverageOf, PRINTABLE_ASCII } from '../scripts/font.js';
import { render } from '../src/index.js';
import type { Row } from './measure.js';

const [COLUMNS, ROWS] = [100, 32];
const CELL = { width: 4, height: 8 };
const [WIDTH, HEIGHT] = [COLUMNS * CELL.width, ROWS * CELL.height];
const VIEWS = ['seahorse', 'spiral', 'star', 'elephant', 'orchard', 'dragon'];

const coverages = new Map(
  PRINTABLE_ASCII.map((glyph) => [glyph, coverageOf(glyph, CELL.width, CELL.height)]),
);

function typeset(text: string): Float32Array {
  const lines = text.split('\n');
  return new Float32Array(WIDTH * HEIGHT).map((_, pixel) => {
    const [x, y] = [pixel % WIDTH, Math.floor(pixel / WIDTH)];
    const coverage = coverages.get(lines[Math.floor(y / CELL.height)][Math.floor(x / CELL.width)]);
    return coverage?.[(y % CELL.height) * CELL.width + (x % CELL.width)] ?? 0;
  });
}

/** Three box blurs each way, which come close to a Gaussian. */
function blurred(image: Float32Array, radius: number): Float32Array {
  const along = (source: Float32Array, stride: number, length: number): Float32Array =>
    source.map((_, pixel) => {
      const at = Math.floor(pixel / stride) % length;
      const [from, to] = [Math.max(-radius, -at), Math.min(radius, length - 1 - at)];
      let sum = 0;
      for (let step = from; step <= to; step++) sum += source[pixel + step * stride];
      return sum / (to - from + 1);
    });
  return [1, 2, 3].reduce((held) => along(along(held, 1, WIDTH), WIDTH, HEIGHT), image);
}

function detail(image: Float32Array): Float32Array {
  const coarse = blurred(image, CELL.height);
  return blurred(image, CELL.width / 2).map((value, pixel) => value - coarse[pixel]);
}

/** Displays put their samples at different places in a cell, so the best alignment counts. */
function score(text: string, picture: Float32Array): number {
  const [seen, truth] = [detail(typeset(text)), detail(picture)];
  const shifts = [0, 1, 2].flatMap((right) => [0, 1, 2, 3, 4].map((down) => down * WIDTH + right));
  return Math.max(
    ...shifts.map((shift) => correlation(seen.subarray(shift), truth.subarray(0, truth.length - shift))),
  );
}

/** Nothing where chafa is not installed. */
function inChafa(png: Uint8Array): string | undefined {
  const options = `--format symbols --symbols ascii -c none --stretch --size ${COLUMNS}x${ROWS} -`.split(' ');
  const { status, stdout } = spawnSync('chafa', options, { input: png, encoding: 'utf8' });
  return status === 0 ? stdout.replace(/\x1b\[[\d;?]*[a-z]/gi, '') : undefined;
}

export async function legibility(): Promise<Row[]> {
  const rows: Row[] = [['View', '`ascii`', '`shape`', 'chafa', 'A blank page']];
  for (const location of VIEWS) {
    const grey = { location, width: WIDTH, height: HEIGHT, palette: 'grey', coloring: 'distance' } as const;
    const ppm = (await render({ ...grey, format: 'ppm' })).subarray(-3 * WIDTH * HEIGHT);
    const picture = new Float32Array(WIDTH * HEIGHT).map((_, pixel) => ppm[3 * pixel]);
    const cells = { location, width: COLUMNS, height: ROWS };
    const texts = [
      await render(cells),
      await render({ ...cells, display: 'shape' }),
      inChafa(await render({ ...grey, format: 'png' })),
      `${' '.repeat(COLUMNS)}\n`.repeat(ROWS),
    ];
    rows.push([`\`${location}\``, ...texts.map((text) => (text ? score(text, picture).toFixed(2) : '-'))]);
  }
  return rows;
}
