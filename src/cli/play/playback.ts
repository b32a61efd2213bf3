import type { Film } from '../../animation/film.js';
import type { Size } from '../../math/area.js';
import { FORMATS } from '../../pipeline/formats.js';
import type { RunControl } from '../../pipeline/parallel/run-control.js';
import type { RenderRequest } from '../../pipeline/render-request.js';
import { copyOfPicture, type Picture, PICTURE_BYTES } from '../../render/coloring/picture.js';
import type { ResolvedScene } from '../../render/coloring/shader.js';
import {
  type DisplayConfig,
  fitCells,
  rasterOf,
  reducedRaster,
} from '../../render/display/display-config.js';
import type { Keyboard } from '../../terminal/keyboard.js';
import { orFallback, pictureRows } from '../../terminal/size.js';
import { writeOutput } from '../output/output.js';
import { playFullScreen } from './full-screen-player.js';
import type { FrameSource } from './player.js';

/** The most memory that the frames of a loop are kept in. */
const LOOP_BYTES = 2 ** 27;

/** A loop keeps each frame until a resize. A dive keeps only its first, which is drawn now, while progress can be shown. */
async function filmSource(
  film: Film,
  config: DisplayConfig,
  area: Size,
  control: RunControl,
): Promise<FrameSource> {
  const { wanted, timing } = film;
  const mostPixels = timing.loop ? LOOP_BYTES / PICTURE_BYTES / wanted.length : Infinity;
  const kept = new Map<number, [Picture, ResolvedScene]>();
  let keptArea = area;
  async function frame(
    index: number,
    cells: Size,
    own: RunControl = { signal: control.signal },
  ): Promise<[Picture, ResolvedScene]> {
    if (cells.width !== keptArea.width || cells.height !== keptArea.height) kept.clear();
    keptArea = cells;
    const number = wanted[index % wanted.length];
    const known = kept.get(number);
    if (known) return known;
    const painting = await film.frame(number, own, reducedRaster(config, cells, mostPixels));
    const picture = await painting.whole();
    if (timing.loop ? (kept.size + 1) * picture.ink.length * PICTURE_BYTES <= LOOP_BYTES : index === 0)
      kept.set(number, [copyOfPicture(picture), painting.scene]);
    return [picture, painting.scene];
  }
  await frame(0, area, control);
  return { fps: timing.fps, length: timing.loop ? Infinity : wanted.length, frame };
}

/** Plays on the alternate screen. A film that ends leaves its last frame on the usual one. */
export async function playOnTerminal(
  openFilm: (control: RunControl) => Promise<Film>,
  requestIn: (room?: Size) => RenderRequest,
  isLoop: boolean,
  keyboard: Keyboard | undefined,
  control: RunControl,
): Promise<void> {
  const { config } = requestIn();
  function area(): Size {
    const { columns, rows } = orFallback(process.stdout);
    const room = fitCells(config, { width: columns, height: pictureRows(rows, true) });
    const wanted = requestIn(room).size;
    return { width: Math.min(wanted.width, room.width), height: Math.min(wanted.height, room.height) };
  }
  let film: Film | undefined;
  async function open(own: RunControl): Promise<FrameSource> {
    film = await openFilm(own);
    return filmSource(film, config, area(), own);
  }
  const { isFinished } = await playFullScreen(
    { config, keyboard, area, endsOnAnyKey: isLoop, open },
    control,
  );
  if (!isFinished || !film) return;
  const [size, quiet] = [area(), { signal: control.signal }];
  const painting = await film.frame(film.wanted[film.wanted.length - 1], quiet, rasterOf(config, size));
  await writeOutput(FORMATS.text.encode(painting, { ...film.request, size }, control.signal));
}
