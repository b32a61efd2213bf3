// Puts the explorer's pictures and captions on a surface.
import { type DisplayConfig, fitCells, rasterOf } from '../display/display-config.js';
import { type DisplayName, displayNamed, isText } from '../display/displays.js';
import { type Caption, LiveView } from '../display/live-view.js';
import type { Raster, Size } from '../math/area.js';
import type { Surface } from '../terminal/full-screen.js';
import { synchronized } from '../text/ansi.js';
import type { ProgressiveRenderer } from './progressive-renderer.js';

/** Terminals that scale a picture get one of at most this many pixels, and fewer while it is changing. */
const MOST_PIXELS = 1_200_000;
const MOST_MOVING_PIXELS = 100_000;

export class FramePresenter {
  private view?: { display: DisplayName; live: LiveView };

  constructor(
    private readonly surface: Surface,
    private readonly configFor: (display: DisplayName) => DisplayConfig,
  ) {}

  /** The cells that the picture fills, above the status line, and the pixels that it has. */
  layout(display: DisplayName): { area: Size; raster: Raster } {
    const { columns, rows } = this.surface.size;
    const config = this.configFor(display);
    const area = fitCells(config, { width: columns, height: Math.max(1, rows - 1) });
    if (!isScaled(display)) return { area, raster: rasterOf(config, area) };
    const { width, height } = config.cellPixels;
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

  teardownSequence(): string {
    return this.view?.live.teardownSequence() ?? '';
  }

  /** Gets ready for a display. Kept apart from `project`, which must see one state from start to end. */
  async load(display: DisplayName): Promise<void> {
    if (this.view?.display === display) return;
    const live = await LiveView.of(this.configFor(display));
    const teardownSequence = this.teardownSequence();
    this.view = { display, live };
    if (teardownSequence) await this.surface.write(teardownSequence);
  }

  /** Sends one frame in one write. Without a renderer, only the captions change. */
  async present(display: DisplayName, captions: Caption[], renderer?: ProgressiveRenderer): Promise<void> {
    if (this.view?.display !== display) return;
    const { area, raster } = this.layout(display);
    const isMoving = isScaled(display) && (renderer?.progress !== undefined || renderer?.isGliding);
    const reduction = isMoving
      ? Math.ceil(Math.sqrt((raster.width * raster.height) / MOST_MOVING_PIXELS))
      : 1;
    const picture = renderer?.picture(reduction);
    const frame = this.view.live.draw({
      picture,
      scene: renderer?.shown,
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
