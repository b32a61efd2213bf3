// Puts the explorer's pictures and captions on a surface.
import type { Raster, Size } from '../../math/area.js';
import type { PointOrbit } from '../../orbit/fate.js';
import { viewAround } from '../../orbit/view.js';
import { isLineArt } from '../../render/coloring/colorings.js';
import { copyOfPicture, type Picture } from '../../render/coloring/picture.js';
import type { ResolvedScene } from '../../render/coloring/shader.js';
import {
  type DisplayConfig,
  fitCells,
  isScaled,
  reducedRaster,
} from '../../render/display/display-config.js';
import { type DisplayName, displayNamed, isPixelDisplay } from '../../render/display/displays.js';
import { type Caption, LiveView } from '../../render/display/live-view.js';
import { joinMarks, type Marker, outsideOf } from '../../render/marks/marks.js';
import { orbitPath } from '../../render/marks/orbit-path.js';
import { synchronized } from '../../render/text/ansi.js';
import type { Surface } from '../../terminal/full-screen.js';
import { boxOf, previewedPoint, previewsJulia, type State } from '../input/state.js';
import type { ProgressiveRenderer } from '../render/progressive-renderer.js';
import { orbitMarker } from './orbit-preview.js';
import { drawBox, Inset } from './overlays.js';

/** Terminals that scale a picture get one of at most this many pixels, and fewer while it is changing. */
const MOST_PIXELS = 1_200_000;
const MOST_MOVING_PIXELS = 160_000;

/** Flags and the terminal decide whatever is left out. */
export type ConfigFor = (display: DisplayName, hasColor?: boolean, isFilled?: boolean) => DisplayConfig;

export class FramePresenter {
  private view?: { key: string; live: LiveView };
  /** The picture that the cells on the screen were made from. */
  private inCells?: Picture;
  private inset?: Inset;
  /** What goes over the picture that was last made. */
  private marker?: Marker;

  constructor(
    private readonly surface: Surface,
    private readonly configFor: ConfigFor,
  ) {}

  /** The cells that the picture fills, above the status line, and the pixels that it has. */
  layout(display: DisplayName): { area: Size; raster: Raster; aspect: number } {
    const { columns, rows } = this.surface.size;
    const config = this.configFor(display);
    const area = fitCells(config, { width: columns, height: Math.max(1, rows - 1) });
    const raster = reducedRaster(config, area, MOST_PIXELS);
    return { area, raster, aspect: (raster.width * raster.aspect) / raster.height };
  }

  forget(): void {
    this.view?.live.forget();
  }

  teardownSequence(): string {
    return this.view?.live.teardownSequence() ?? '';
  }

  /** Gets ready for a display. Kept apart from `present`, which must see one state from start to end. */
  async load({ display, hasColor, isFilled }: State): Promise<void> {
    const config = this.configFor(display, hasColor, isFilled === true);
    const key = JSON.stringify(config);
    if (this.view?.key === key) return;
    const live = await LiveView.of(config);
    const teardownSequence = this.teardownSequence();
    this.view = { key, live };
    this.inCells = undefined;
    if (teardownSequence) await this.surface.write(teardownSequence);
  }

  /** Sends one frame in one write. Without a picture, only the captions change. */
  async present(
    { display }: State,
    captions: Caption[],
    picture?: Picture,
    scene?: ResolvedScene,
  ): Promise<void> {
    const isInCells = picture === this.inCells;
    if (picture && !isPixelDisplay(display)) this.inCells = picture;
    const frame = this.view?.live.draw({
      picture: isInCells ? undefined : picture,
      scene,
      area: this.layout(display).area,
      captions,
      marker: this.marker,
      mayShift: true,
      ...this.surface.size,
    });
    if (frame?.length) await this.surface.write(synchronized(frame));
  }

  /** The renderer's picture with its overlays. A picture that `isMoving` will soon be replaced, and may be smaller. */
  pictureOf(
    state: State,
    renderer: ProgressiveRenderer,
    isMoving: boolean,
    orbit?: PointOrbit,
  ): Picture | undefined {
    const { area, raster, aspect } = this.layout(state.display);
    const { medium } = displayNamed(state.display);
    const drawn = renderer.drawn?.target;
    // After a resize or a change of display, the last view is of no use.
    if (
      drawn?.medium !== medium ||
      drawn.raster.width !== raster.width * drawn.samples ||
      drawn.raster.height !== raster.height * drawn.samples
    )
      return undefined;
    const isReduced = isMoving && isScaled(state.display);
    const plain = renderer.picture(
      isReduced ? Math.ceil(Math.sqrt((raster.width * raster.height) / MOST_MOVING_PIXELS)) : 1,
    );
    const [point, box] = [previewedPoint(state, { area, aspect }), boxOf(state)];
    this.marker = undefined;
    if (!plain || !(previewsJulia(state) || orbit || box)) return plain;
    const picture = copyOfPicture(plain);
    const { fractal, power, julia, palette, inverse, flip } = state.scene;
    const coloring = isLineArt(state.scene) ? ('outline' as const) : undefined;
    const whole = { fractal, power, julia, palette, inverse, flip, coloring };
    const isPointerOnRight = (state.pointer?.column ?? 0) >= area.width / 2;
    this.marker = orbitMarker(orbit, drawn.scene);
    const showsJulia = point && previewsJulia(state);
    // The orbit of 0 lies in the Julia set of its c, which is how the two sets are related.
    const view = showsJulia
      ? { ...whole, julia: point }
      : orbit && !this.marker
        ? viewAround(whole)
        : undefined;
    const inset = view && (this.inset ??= new Inset()).draw(picture, aspect, view, medium, isPointerOnRight);
    if (orbit && inset) {
      const { marker } = this;
      this.marker = (canvas) => {
        const within = orbitPath(orbit, { ...canvas, grid: inset.grid }, inset.area);
        return marker ? joinMarks([outsideOf(marker(canvas), inset.area), within]) : within;
      };
    }
    if (box) drawBox(picture, area, box);
    return picture;
  }
}
