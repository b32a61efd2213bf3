// Asks a terminal what it can do. Replies come in order, so the one that every terminal gives is asked for last.
import type { Size } from '../math/area.js';
import { toHex } from '../scene/colors.js';
import type { Exchange } from './listen.js';
import type { TerminalSize } from './size.js';

export interface Replies {
  /** Whether the last question was answered. */
  isComplete?: boolean;
  /** Why no question was sent, if none was. */
  whyUnasked?: string;
  kitty?: boolean;
  /** The terminal's name and version, in its own words. */
  name?: string;
  /** The terminal's secondary attributes: a type, a version and a third number. */
  model?: number[];
  sixel?: boolean;
  cell?: Size;
  window?: Size;
  /** As `#rrggbb`. */
  background?: string;
  foreground?: string;
  /** By the number of the colour's code. */
  [color: `color${number}`]: string;
  sixelRegisters?: number;
  sixelLargest?: Size;
}

const KITTY_QUERY = '\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\';
const NAME_QUERY = '\x1b[>q\x1b[>c';
const REGISTERS_QUERY = '\x1b[?1;1;0S';
const LARGEST_QUERY = '\x1b[?2;1;0S';
const SIZE_QUERIES = '\x1b[16t\x1b[14t';
/** Queries for colours end in BEL. After a query that ends in ST, urxvt ends its reply with a bare escape. */
const BACKGROUND_QUERY = '\x1b]11;?\x07';
/** Red to cyan, and their bright variants. Several in one query are less well understood. */
const ACCENTS = [1, 2, 3, 4, 5, 6, 9, 10, 11, 12, 13, 14];
const THEME_QUERIES = [...ACCENTS.map((number) => `4;${number}`), '10']
  .map((color) => `\x1b]${color};?\x07`)
  .join('');
/** A terminal may tell only the colours that were changed in it. Fewer accents than this make no theme. */
const LEAST_ACCENTS = 4;
const ATTRIBUTES_QUERY = '\x1b[c';

/** How long a picture waits for replies. Later ones are still kept from the shell. */
const DEADLINE_MS = 250;
/** xterm's usual maxGraphicSize. */
const XTERM_CAP = 1000;

export function readReply(text: string): Replies {
  const [first, second, third, fourth] = text.match(/\d+/g)?.map(Number) ?? [];
  const [, which, number, ...channels] =
    /^\](11|10|4;(\d+));rgba?:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})/i.exec(text) ?? [];
  if (which) {
    const color = toHex(channels.map((hex) => (255 * parseInt(hex, 16)) / (16 ** hex.length - 1)));
    return { [number ? `color${number}` : which === '11' ? 'background' : 'foreground']: color };
  }
  if (text.startsWith('P>|')) return { name: text.slice(3) };
  if (/^\[>[\d;]+c$/.test(text)) return { model: [first, second, third] };
  if (text.startsWith('_Gi=31;')) return { kitty: text.endsWith(';OK') };
  if (/^\[\?[\d;]*c$/.test(text))
    return { isComplete: true, sixel: text.slice(0, -1).split(';').slice(1).includes('4') };
  if (/^\[[46];\d+;\d+t$/.test(text))
    return first === 6
      ? { cell: { width: third, height: second } }
      : { window: { width: third, height: second } };
  if (/^\[\?1;0;\d+S$/.test(text) && third >= 2) return { sixelRegisters: Math.min(256, third) };
  if (/^\[\?2;0;\d+;\d+S$/.test(text) && third >= 64 && fourth >= 64)
    return { sixelLargest: { width: third, height: fourth } };
  return {};
}

/** Undefined unless the terminal has told enough of its colours. */
export function accentsOf(replies: Replies): string[] | undefined {
  const accents = ACCENTS.flatMap((number) => replies[`color${number}`] ?? []);
  return accents.length >= LEAST_ACCENTS ? accents : undefined;
}

function isPlausibleCell({ width, height }: Size): boolean {
  return width >= 4 && height >= 8 && height <= 200 && height >= width && height <= 4 * width;
}

/** xterm's usual settings keep its size secret, but its largest sixel picture is the window, up to a cap. */
function cellFromLargest({ width, height }: Size, { columns, rows }: TerminalSize): Size | undefined {
  const [across, down] = [width / columns, height / rows];
  const [isWide, isHigh] = [width === XTERM_CAP, height === XTERM_CAP];
  const cell = { width: isWide ? Math.round(down / 2) : across, height: isHigh ? 2 * across : down };
  return !(isWide && isHigh) && Object.values(cell).every(Number.isInteger) ? cell : undefined;
}

export function cellPixelsOf({ cell, window, sixelLargest }: Replies, size: TerminalSize): Size | undefined {
  const shared = window && {
    width: Math.floor(window.width / size.columns),
    height: Math.floor(window.height / size.rows),
  };
  const guessed = sixelLargest && cellFromLargest(sixelLargest, size);
  // iTerm2 gives the whole window, even for a split pane, but its largest picture is the pane: in pixels, not points.
  const isPane = (['width', 'height'] as const).every(
    (side) =>
      window && sixelLargest && sixelLargest[side] <= 2 * window[side] && sixelLargest[side] !== XTERM_CAP,
  );
  return [cell, isPane ? guessed : undefined, shared, guessed].find(
    (candidate) => candidate && isPlausibleCell(candidate),
  );
}

/** The questions about sizes that a terminal has answered, and that a resize makes worth asking again. */
export function sizeQueriesFor({ cell, window, sixelLargest }: Replies): string {
  return ((cell ?? window) ? SIZE_QUERIES : '') + (sixelLargest ? LARGEST_QUERY : '');
}

export interface Questions {
  kitty: boolean;
  /** The sizes of cells, and the limits of sixel pictures. */
  sizes: boolean;
  background: boolean;
  theme?: boolean;
}

export interface Answers {
  /** What was known by the deadline. */
  replies: Replies;
  /** Resolves when no more replies are expected. The command must not end before that. */
  idle: Promise<void>;
}

export async function askTerminal(
  exchange: Exchange,
  { kitty, sizes, background, theme }: Questions,
): Promise<Answers> {
  const replies: Replies = {};
  function isLast(text: string): boolean {
    const reply = readReply(text);
    Object.assign(replies, reply);
    return reply.isComplete === true;
  }
  async function ask(): Promise<void> {
    const queries = [
      kitty && KITTY_QUERY + NAME_QUERY,
      theme && THEME_QUERIES,
      // Some terminals print these queries as text, so the line is wiped.
      (kitty || theme) && '\x1b[G\x1b[K',
      sizes && SIZE_QUERIES,
      background && BACKGROUND_QUERY,
    ];
    replies.whyUnasked = await exchange(queries.filter(Boolean).join('') + ATTRIBUTES_QUERY, isLast);
    // JetBrains' terminal scrolls at these queries, so only one that has sixel is asked.
    if (sizes && replies.sixel && !replies.sixelRegisters && !replies.sixelLargest && !isLate)
      await exchange(REGISTERS_QUERY + LARGEST_QUERY + ATTRIBUTES_QUERY, isLast);
  }
  let isLate = false;
  const idle = ask();
  // The theme was asked for by name, and so is worth the whole wait.
  await (theme
    ? idle
    : Promise.race([idle, new Promise((resolve) => setTimeout(resolve, DEADLINE_MS).unref())]));
  isLate = true;
  return { replies: { ...replies }, idle };
}
