// The explorer under a stream of wheel steps: how many frames it shows, and how true each is.
import { setTimeout as sleep } from 'node:timers/promises';
import { correlation } from '../scripts/correlation.js';
import { Explorer } from '../src/explorer/explorer.js';
import { PLACES } from '../src/files/locations/places.js';
import { RenderContext } from '../src/pipeline/render-context.js';
import { prepareView } from '../src/pipeline/render-request.js';
import { paintingOf } from '../src/pipeline/strips.js';
import type { Picture } from '../src/render/coloring/picture.js';
import { luminanceOf } from '../src/render/coloring/srgb.js';
import { DEFAULT_CONFIG } from '../src/render/display/display-config.js';
import type { DisplayName } from '../src/render/display/displays.js';
import type { Scene } from '../src/scene/scene.js';
import { quantile, type Row } from './measure.js';
import { quietHost } from './quiet-host.js';

const STEP_MS = 50;
const STEPS = 100;
const COMPARED = { width: 96, height: 54 };
/** 192 × 54 cells of 10 × 20 pixels are 1920 × 1080. One more row holds the status. */
const SIZE = { columns: 192, rows: 55 };

/** The brightness of a picture, averaged down to the size at which pictures are compared. */
function brightness({ width, height, rgb }: Picture): number[] {
  return Array.from({ length: COMPARED.width * COMPARED.height }, (_, cell) => {
    const [column, row] = [cell % COMPARED.width, Math.floor(cell / COMPARED.width)];
    let sum = 0;
    for (let k = 0; k < 16; k++) {
      const x = Math.floor(((column + ((k % 4) + 0.5) / 4) * width) / COMPARED.width);
      const y = Math.floor(((row + ((k >> 2) + 0.5) / 4) * height) / COMPARED.height);
      sum += luminanceOf([...rgb.subarray(3 * (y * width + x), 3 * (y * width + x + 1))]);
    }
    return sum;
  });
}

async function framesOf(scene: Scene, display: DisplayName): Promise<[Picture, Scene][]> {
  const context = new RenderContext({}, 12);
  const frames: [Picture, Scene][] = [];
  const explorer = new Explorer(
    {
      ...quietHost(context, SIZE),
      onPicture: (picture, { center, zoom }) => frames.push([picture, { center, zoom }]),
    },
    scene,
    display,
  );
  await sleep(2000);
  frames.length = 0;
  // Twenty steps in and twenty out keep detail in view all the way.
  for (let step = 0, start = performance.now(); step < STEPS; step++) {
    const action = step % 40 < 20 ? 'wheel-up' : 'wheel-down';
    explorer.handle([{ type: 'mouse', action, column: (SIZE.columns - 1) / 2, row: (SIZE.rows - 2) / 2 }]);
    await sleep(start + (step + 1) * STEP_MS - performance.now());
  }
  const shown = [...frames];
  await explorer.stop();
  context.close();
  return shown;
}

export async function motion(): Promise<Row[]> {
  const rows: Row[] = [['View', 'Display', 'Frames/s', 'Least correlation', 'Median']];
  const views = { star: PLACES.star.scene, 'speck --zoom 1e100': { ...PLACES.speck.scene, zoom: '1e100' } };
  for (const [name, scene] of Object.entries(views)) {
    for (const display of ['kitty', 'half'] as const) {
      const frames = await framesOf(scene, display);
      const context = new RenderContext();
      const scores: number[] = [];
      for (const [picture, view] of frames) {
        const request = {
          scene: { ...view, samples: 4 },
          size: COMPARED,
          unit: 'pixels',
          config: DEFAULT_CONFIG,
        } as const;
        const frame = await prepareView(context, request, {});
        scores.push(
          correlation(brightness(picture), brightness(await paintingOf(context, frame, {}).whole())),
        );
      }
      context.close();
      const rate = (1000 * frames.length) / (STEPS * STEP_MS);
      rows.push([
        `\`${name}\``,
        display,
        rate.toFixed(0),
        quantile(scores, 0).toFixed(2),
        quantile(scores, 0.5).toFixed(2),
      ]);
    }
  }
  return rows;
}
