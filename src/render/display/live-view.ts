import type { Area } from '../../math/area.js';
import { toUtf8 } from '../../math/bytes.js';
import { concatBytes } from '../../platform/node/bytes.js';
import type { Picture } from '../coloring/picture.js';
import type { ResolvedScene } from '../coloring/shader.js';
import { passedOn, sendPicture } from '../graphics/passthrough.js';
import { newPlaceholderId, placeholders } from '../graphics/placeholders.js';
import { deleteKittyImage, type Protocol } from '../graphics/protocol.js';
import type { Marker } from '../marks/marks.js';
import { moveTo, toChanges } from '../text/ansi.js';
import { blankCells, type Cells, LAYERS } from '../text/cells.js';
import { shiftToward } from '../text/shift.js';
import { type DisplayConfig, rasterOf } from './display-config.js';
import { displayNamed, isText } from './displays.js';
import { markedCells, markedPixels } from './marked.js';

/** A line of text over the picture. */
export interface Caption {
  column: number;
  row: number;
  text: string;
  isHighlighted?: boolean;
}

export interface LiveFrame {
  /** Missing when it is the same as in the last frame. */
  picture?: Picture;
  scene?: ResolvedScene;
  /** The cells that the picture fills, from the top left of a screen of `columns` × `rows`. */
  area: { width: number; height: number };
  columns: number;
  rows: number;
  captions?: Caption[];
  /** Whether the frame has the whole screen to itself, so that the terminal may move its cells. */
  mayShift?: boolean;
  /** What is drawn over the picture, besides axes. */
  marker?: Marker;
}

const CAPTION_FOREGROUND = 0xe8e8e8;
const CAPTION_BACKGROUND = 0x262630;
const HIGHLIGHT_BACKGROUND = 0x3c5a9a;

/** Two ids take turns, so that the old picture goes only once the new one is up. */
const KITTY_IDS = [0x6d616e, 0x6d616f];

/** The pixels that captions cover. A kitty picture could lie under the text, but kitty 0.26 blends that badly. */
function holesFor({ width, height }: Picture, { area, captions = [] }: LiveFrame): Area[] {
  const across = (column: number): number => Math.round(Math.min(1, column / area.width) * width);
  const down = (row: number): number => Math.round((row / area.height) * height);
  return captions
    .filter(({ row }) => row < area.height)
    .map(({ column, row, text }) => ({
      left: across(column),
      top: down(row),
      width: across(column + text.length) - across(column),
      height: down(row + 1) - down(row),
    }));
}

/** Turns one frame after another into what must be sent to a terminal that shows the one before. */
export class LiveView {
  private pictureCells?: Cells;
  private shown?: Cells;
  private kittyId?: number;
  /** The area and the captions around which placeholders were last printed. */
  private placeholderLayout?: string;

  private constructor(
    private readonly style: DisplayConfig,
    private readonly protocol?: Protocol,
  ) {}

  static async of(style: DisplayConfig): Promise<LiveView> {
    const display = displayNamed(style.display);
    return new LiveView(style, isText(display) ? undefined : await display.load());
  }

  /** The next frame is sent whole. */
  forget(): void {
    this.shown = this.placeholderLayout = undefined;
  }

  /** Removes what writing over would not. */
  teardownSequence(): string {
    const { kittyId } = this;
    this.kittyId = undefined;
    return kittyId === undefined ? '' : passedOn([deleteKittyImage(kittyId)], this.style.multiplexer);
  }

  draw(frame: LiveFrame): Uint8Array {
    const { columns, rows } = frame;
    const { depth } = this.style;
    const picture = this.take(frame);
    const cells = this.compose(frame);
    // A terminal may move the pixels of a picture with its cells, or may not.
    const shift = this.shown && frame.mayShift && !this.protocol ? shiftToward(cells, this.shown) : undefined;
    const rest = toChanges(cells, shift?.shown ?? this.shown, depth);
    const changes = shift ? concatBytes([toUtf8(shift.sequence), rest]) : rest;
    this.shown = cells;
    if (!picture || !this.protocol) return changes;
    const isVirtual = this.style.display === 'kitty' && this.style.multiplexer?.usesPlaceholders;
    const pixels = toUtf8(
      isVirtual
        ? this.virtualPixels(this.protocol, picture, frame)
        : this.pixels(this.protocol, picture, frame),
    );
    // Pixels cover text in some terminals, so the captions go out again after the pixels.
    return concatBytes([changes, pixels, toChanges(cells, blankCells(columns, rows), depth)]);
  }

  /** Keeps a frame's picture as cells, or returns it as the pixels to send. */
  private take({ picture, scene, area, marker }: LiveFrame): Picture | undefined {
    if (!picture || !scene) return picture;
    const config = this.style;
    const display = displayNamed(config.display);
    if (isText(display)) {
      const raster = rasterOf(config, area);
      this.pictureCells = markedCells(display, picture, { scene, raster, config, marker, isLive: true });
      return undefined;
    }
    // The terminal may be sent fewer pixels than it shows.
    const { width, height } = picture;
    const shape = (area.width * config.cellPixels.width) / (area.height * config.cellPixels.height);
    const raster = { width, height, aspect: (shape * height) / width };
    return markedPixels(picture, { scene, raster, config, marker, isLive: true }, area.height);
  }

  private pixels(protocol: Protocol, picture: Picture, frame: LiveFrame): string {
    const { area } = frame;
    const { display, sixelRegisters: registers, multiplexer } = this.style;
    const id = display === 'kitty' ? KITTY_IDS.find((candidate) => candidate !== this.kittyId) : undefined;
    const holes = holesFor(picture, frame);
    const placement = { columns: area.width, rows: area.height, registers, id, holes };
    const text =
      moveTo(0, 0) +
      sendPicture(display, protocol, picture, placement, multiplexer, 0) +
      this.teardownSequence();
    this.kittyId = id;
    return text;
  }

  /** Each frame replaces the picture under the same id. The placeholders are printed again only when the captions change. */
  private virtualPixels(protocol: Protocol, picture: Picture, { area, captions = [] }: LiveFrame): string {
    const id = (this.kittyId ??= newPlaceholderId());
    const placement = { columns: area.width, rows: area.height, registers: 0, id, isVirtual: true };
    const sent = passedOn(protocol(picture, placement), this.style.multiplexer);
    const starts = [
      ...Array.from({ length: area.height }, (_, row) => [0, row]),
      ...captions
        .filter(({ row }) => row < area.height)
        .map(({ column, row, text }) => [column + text.length, row]),
    ];
    const layout = JSON.stringify([area, starts]);
    if (layout === this.placeholderLayout) return sent;
    this.placeholderLayout = layout;
    return (
      sent +
      starts.map(([column, row]) => moveTo(column, row) + placeholders(id, row, column, area.width)).join('')
    );
  }

  private compose({ columns, rows, captions = [] }: LiveFrame): Cells {
    const cells = blankCells(columns, rows);
    const picture = this.pictureCells ?? blankCells(0, 0);
    for (let row = 0; row < Math.min(rows, picture.rows); row++) {
      const from = row * picture.columns;
      for (const layer of LAYERS) {
        cells[layer].set(
          picture[layer].subarray(from, from + Math.min(columns, picture.columns)),
          row * columns,
        );
      }
    }
    for (const caption of captions.filter(({ row }) => row < rows)) {
      const { column, row, text } = caption;
      // Only ASCII is sure to be one cell wide, and to be no control.
      const plain = text.slice(0, Math.max(0, columns - column)).replace(/[^ -~]/g, '?');
      const start = row * columns + column;
      for (let index = 0; index < plain.length; index++)
        cells.glyphs[start + index] = plain.charCodeAt(index);
      if (this.style.depth === undefined) continue;
      cells.foreground.fill(CAPTION_FOREGROUND, start, start + plain.length);
      cells.background.fill(
        caption.isHighlighted ? HIGHLIGHT_BACKGROUND : CAPTION_BACKGROUND,
        start,
        start + plain.length,
      );
    }
    return cells;
  }
}
