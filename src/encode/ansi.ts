// Cells as text. chalk would open and close a colour around every cell; this sends only the changes.
import { type Cells, NO_COLOR, SPACE } from './cells.js';
import { type ColorDepth, colorCode, colorParameters } from './terminal-colors.js';

export const RESET = '\x1b[0m';

/** Writes cells, remembering the colours that the terminal already has. */
class Pen {
  private foreground = NO_COLOR;
  private background = NO_COLOR;

  constructor(private readonly depth: ColorDepth) {}

  write({ glyphs, foreground, background }: Cells, cell: number): string {
    const { depth } = this;
    const back = colorCode(background[cell], depth);
    // A space shows no foreground, so whichever is set will do.
    const fore = glyphs[cell] === SPACE ? this.foreground : colorCode(foreground[cell], depth);
    const glyph = String.fromCodePoint(glyphs[cell]);
    const setFore = fore === this.foreground ? '' : colorParameters(fore, depth, 30);
    const setBack = back === this.background ? '' : colorParameters(back, depth, 40);
    this.foreground = fore;
    this.background = back;
    return setFore || setBack ? `\x1b[${setFore}${setFore && setBack && ';'}${setBack}m${glyph}` : glyph;
  }
}

/** Each row as a line that ends reset. With no depth there are no escapes. */
export function toLines(cells: Cells, depth: ColorDepth | undefined): string {
  const lines: string[] = [];
  for (let first = 0; first < cells.glyphs.length; first += cells.columns) {
    const end = first + cells.columns;
    if (!depth) {
      lines.push(
        Reflect.apply(String.fromCodePoint, undefined, cells.glyphs.subarray(first, end)) as string,
        '\n',
      );
      continue;
    }
    const pen = new Pen(depth);
    let line = '';
    for (let cell = first; cell < end; cell++) line += pen.write(cells, cell);
    lines.push(line, RESET, '\n');
  }
  return lines.join('');
}

function looksTheSame(a: Cells, b: Cells, cell: number, depth: ColorDepth): boolean {
  const same = (one: number, other: number): boolean =>
    one === other || colorCode(one, depth) === colorCode(other, depth);
  return (
    a.glyphs[cell] === b.glyphs[cell] &&
    same(a.background[cell], b.background[cell]) &&
    (a.glyphs[cell] === SPACE || same(a.foreground[cell], b.foreground[cell]))
  );
}

export function moveTo(column: number, row: number): string {
  return `\x1b[${row + 1};${column + 1}H`;
}

/** What turns a screen that shows `before` into one that shows `cells`, from its top left corner. */
export function toChanges(cells: Cells, before: Cells | undefined, depth: ColorDepth = 24): string {
  const shown = before?.columns === cells.columns && before.rows === cells.rows ? before : undefined;
  const pen = new Pen(depth);
  let text = '';
  for (let row = 0, cell = 0; row < cells.rows; row++) {
    let cursor = -1;
    for (let column = 0; column < cells.columns; column++, cell++) {
      if (shown && looksTheSame(cells, shown, cell, depth)) continue;
      if (cursor < 0) text += moveTo(column, row);
      else if (cursor < column) text += `\x1b[${column - cursor}C`;
      text += pen.write(cells, cell);
      cursor = column + 1;
    }
  }
  return text && text + RESET;
}

/** Terminals that know this mode show the frame all at once; the rest ignore it. */
export function synchronized(frame: string): string {
  return `\x1b[?2026h${frame}\x1b[?2026l`;
}
