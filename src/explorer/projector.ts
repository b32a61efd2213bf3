// Puts the explorer's pictures and captions on a surface.
import { synchronized } from '../encode/ansi.js';
import { type DisplayName, displayNamed, isText } from '../encode/displays.js';
import { type Caption, LiveView } from '../encode/live-view.js';
import { type Screen, type Size, fitCells, rasterOf } from '../render/target.js';
import type { Raster } from '../scene/grid.js';
import type { Surface } from '../terminal/full-screen.js';
import type { Viewfinder } from './viewfinder.js';

/** Terminals that scale a picture get one of at most this many pixels, and fewer while it is changing. */
const MOST_PIXELS = 1_200_000;
const MOST_MOVING_PIXELS = 100_000;

export class Projector {
  private view?: { display: DisplayName; live: LiveView };

  constructor(
    private readonly surface: Surface,
    private readonly screenFor: (display: DisplayName) => Screen,
  ) {}

  /** The cells that the picture fills, above the status line, and the pixels that it has. */
  layout(display: DisplayName): { area: Size; raster: Raster } {
    const { columns, rows } = this.surface.size;
    const screen = this.screenFor(display);
    const area = fitCells(screen, { width: columns, height: Math.max(1, rows - 1) });
    if (!isScaled(display)) return { area, raster: rasterOf(screen, area) };
    const { width, height } = screen.cellPixels;
    const shrink = Math.min(1, Math.sqrt(MOST_PIXELS / (area.width * area.height * width * height)));
    // Whole pixels a cell, so that a pan by cells is one by samples.
    const [across, down] = [width, height].map((side) => Math.max(1, Math.floor(side * shrink)));
    return {
      area,
      raster: {
        width: area.width * across,
        height: area.height * down,
        aspect: (width * down) / (height * across),
      },
    };
  }

  forget(): void {
    this.view?.live.forget();
  }

  farewell(): string {
    return this.view?.live.farewell() ?? '';
  }

  /** Gets ready for a display. Kept apart from `project`, which must see one state from start to end. */
  async load(display: DisplayName): Promise<void> {
    if (this.view?.display === display) return;
    const live = await LiveView.of(this.screenFor(display));
    const farewell = this.farewell();
    this.view = { display, live };
    if (farewell) await this.surface.write(farewell);
  }

  /** Sends one frame in one write. Without a viewfinder, only the captions change. */
  async project(display: DisplayName, captions: Caption[], viewfinder?: Viewfinder): Promise<void> {
    if (this.view?.display !== display) return;
    const { area, raster } = this.layout(display);
    const isMoving = isScaled(display) && (viewfinder?.progress !== undefined || viewfinder?.isGliding);
    const reduction = isMoving
      ? Math.ceil(Math.sqrt((raster.width * raster.height) / MOST_MOVING_PIXELS))
      : 1;
    const picture = viewfinder?.picture(reduction);
    const frame = this.view.live.draw({
      picture,
      ramp: viewfinder?.shown.ramp,
      area,
      captions,
      ...this.surface.size,
    });
    if (frame.length > 0) await this.surface.write(synchronized(frame));
  }
}

function isScaled(display: DisplayName): boolean {
  return !isText(displayNamed(display)) && display !== 'sixel';
}
