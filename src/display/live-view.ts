import { type Picture, putShade } from '../coloring/picture.js';
import type { ResolvedScene } from '../coloring/shader.js';
import { type Protocol, deleteKittyImage, joinSequences } from '../graphics/protocol.js';
import { toUtf8 } from '../math/bytes.js';
import { concatBytes } from '../platform/node/bytes.js';
import { moveTo, toChanges } from '../text/ansi.js';
import { type Cells, blankCells } from '../text/cells.js';
import type { DisplayConfig } from './display-config.js';
import { displayNamed, isText } from './displays.js';
import { toCells } from './to-cells.js';

/** A line of text over the picture. */
export interface Caption {
  column: number;
  row: number;
  text: string;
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
}

const CAPTION_FOREGROUND = 0xe8e8e8;
const CAPTION_BACKGROUND = 0x262630;
/** Two ids take turns, so that the old picture goes only once the new one is up. */
const KITTY_IDS = [0x6d616e, 0x6d616f];

/** A kitty picture hides the backgrounds of cells. It could lie under them too, but kitty 0.26 blends that badly. */
function paintBehindCaptions(picture: Picture, { area, captions = [] }: LiveFrame): void {
  const across = (column: number): number => Math.round(Math.min(1, column / area.width) * picture.width);
  const down = (row: number): number => Math.round(Math.min(1, row / area.height) * picture.height);
  for (const { column, row, text } of captions) {
    for (let y = down(row); y < down(row + 1); y++) {
      for (let x = across(column); x < across(column + text.length); x++)
        putShade(picture, y * picture.width + x, CAPTION_BACKGROUND);
    }
  }
}

/** Turns one frame after another into what must be sent to a terminal that shows the one before. */
export class LiveView {
  private pictureCells?: Cells;
  private shown?: Cells;
  private kittyId?: number;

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
    this.shown = undefined;
  }

  /** Removes what writing over would not. */
  teardownSequence(): string {
    const { kittyId } = this;
    this.kittyId = undefined;
    return kittyId === undefined ? '' : joinSequences([deleteKittyImage(kittyId)], this.style.inTmux);
  }

  draw(frame: LiveFrame): Uint8Array {
    const { picture, scene, columns, rows } = frame;
    const { depth } = this.style;
    const display = displayNamed(this.style.display);
    if (picture && scene && isText(display)) this.pictureCells = toCells(display, picture, scene, this.style);
    const cells = this.compose(frame);
    const changes = toChanges(cells, this.shown, depth);
    this.shown = cells;
    if (!picture || !this.protocol) return changes;
    if (this.style.display === 'kitty') paintBehindCaptions(picture, frame);
    const pixels = toUtf8(this.pixels(this.protocol, picture, frame));
    // Pixels cover text in some terminals, so the captions go out again after them.
    return concatBytes([changes, pixels, toChanges(cells, blankCells(columns, rows), depth)]);
  }

  private pixels(protocol: Protocol, picture: Picture, { area, captions = [] }: LiveFrame): string {
    const { display, sixelRegisters: registers, inTmux } = this.style;
    const id = display === 'kitty' ? KITTY_IDS.find((candidate) => candidate !== this.kittyId) : undefined;
    const isUnderText = captions.some(({ row }) => row < area.height);
    const sequences = protocol(picture, {
      columns: area.width,
      rows: area.height,
      registers,
      id,
      isUnderText,
    });
    const text = moveTo(0, 0) + joinSequences(sequences, inTmux) + this.teardownSequence();
    this.kittyId = id;
    return text;
  }

  private compose({ columns, rows, captions = [] }: LiveFrame): Cells {
    const cells = blankCells(columns, rows);
    const picture = this.pictureCells ?? blankCells(0, 0);
    for (let row = 0; row < Math.min(rows, picture.rows); row++) {
      const from = row * picture.columns;
      for (const layer of ['glyphs', 'foreground', 'background'] as const) {
        cells[layer].set(
          picture[layer].subarray(from, from + Math.min(columns, picture.columns)),
          row * columns,
        );
      }
    }
    for (const { column, row, text } of captions.filter((caption) => caption.row < rows)) {
      // Only ASCII is sure to be one cell wide, and to be no control.
      const plain = text.slice(0, Math.max(0, columns - column)).replace(/[^ -~]/g, '?');
      const start = row * columns + column;
      for (let index = 0; index < plain.length; index++)
        cells.glyphs[start + index] = plain.charCodeAt(index);
      if (this.style.depth === undefined) continue;
      cells.foreground.fill(CAPTION_FOREGROUND, start, start + plain.length);
      cells.background.fill(CAPTION_BACKGROUND, start, start + plain.length);
    }
    return cells;
  }
}
