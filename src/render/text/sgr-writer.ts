// Cells as bytes. chalk would open and close a colour around every cell, and joining strings for a frame takes
// longer than counting it; this sends only the changes, straight into a buffer.
import type { ColorDepth } from '../../scene/colors.js';
import { NO_COLOR, SPACE, type Cells } from './cells.js';
import { colorCode } from './terminal-colors.js';

/** A move, two 24-bit colours, a glyph and the end of a line. */
const LONGEST_CELL = 72;
const [ESCAPE, BRACKET, SEMICOLON, ZERO, SET] = [...'\x1b[;0m'].map((character) => character.charCodeAt(0));

/** Writes cells, remembering the colours that the terminal already has. */
export class SgrWriter {
  private bytes: Uint8Array;
  private length = 0;
  private foreground = NO_COLOR;
  private background = NO_COLOR;

  /** Makes room for `cells` cells. Memory that is never written costs nothing. */
  constructor(
    private readonly depth: ColorDepth,
    cells: number,
  ) {
    this.bytes = new Uint8Array((cells + 1) * LONGEST_CELL);
  }

  get written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Writes a cell `count` times. */
  write({ glyphs, foreground, background }: Cells, cell: number, count = 1): void {
    const { bytes, depth } = this;
    const glyph = glyphs[cell];
    const back = colorCode(background[cell], depth);
    // A space shows no foreground, so whichever is set will do.
    const fore = glyph === SPACE ? this.foreground : colorCode(foreground[cell], depth);
    if (fore !== this.foreground || back !== this.background) {
      bytes[this.length++] = ESCAPE;
      bytes[this.length++] = BRACKET;
      // Chat programs know no code for the default colour but 0, which resets both.
      const dropsColor =
        (fore === NO_COLOR && fore !== this.foreground) || (back === NO_COLOR && back !== this.background);
      if (depth === 3 && dropsColor) {
        this.parameter(0);
        this.foreground = this.background = NO_COLOR;
      }
      if (fore !== this.foreground) this.color((this.foreground = fore), 30);
      if (back !== this.background) this.color((this.background = back), 40);
      bytes[this.length - 1] = SET;
    }
    if (glyph >= 0x80) for (let copy = 0; copy < count; copy++) this.utf8(glyph);
    else if (count === 1) bytes[this.length++] = glyph;
    else bytes.fill(glyph, this.length, (this.length += count));
  }

  /** A short sequence between cells. */
  ascii(text: string): void {
    for (let index = 0; index < text.length; index++) this.bytes[this.length++] = text.charCodeAt(index);
  }

  reset(): void {
    this.ascii('\x1b[0m');
    this.foreground = this.background = NO_COLOR;
  }

  /** The SGR parameters of a colour code. `layer` is 30 for the foreground and 40 for the background. */
  private color(code: number, layer: 30 | 40): void {
    if (code === NO_COLOR) return this.parameter(layer + 9);
    if (this.depth <= 4) return this.parameter(code < 8 ? layer + code : layer + 52 + code);
    this.parameter(layer + 8);
    if (this.depth === 8) {
      this.parameter(5);
      this.parameter(code);
      return;
    }
    this.parameter(2);
    this.parameter(code >> 16);
    this.parameter((code >> 8) & 255);
    this.parameter(code & 255);
  }

  /** A number up to 255, and a semicolon. */
  private parameter(value: number): void {
    const { bytes } = this;
    if (value >= 100) bytes[this.length++] = ZERO + ((value / 100) | 0);
    if (value >= 10) bytes[this.length++] = ZERO + (((value / 10) | 0) % 10);
    bytes[this.length++] = ZERO + (value % 10);
    bytes[this.length++] = SEMICOLON;
  }

  private utf8(codePoint: number): void {
    const trailing = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    this.bytes[this.length++] = (0xff80 >> trailing) | (codePoint >> (6 * trailing));
    for (let shift = 6 * trailing - 6; shift >= 0; shift -= 6)
      this.bytes[this.length++] = 0x80 | ((codePoint >> shift) & 63);
  }
}
