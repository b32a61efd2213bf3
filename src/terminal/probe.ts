// Asks a terminal what it can do. Replies come in order, so the one that every terminal gives is asked for last.
import type { Input } from './decoder.js';
import type { Keyboard } from './keyboard.js';
import type { TerminalSize } from './size.js';
import { writeStdout } from './stdout.js';

interface Pixels {
  width: number;
  height: number;
}

export interface Replies {
  /** Whether the last question was answered. */
  isComplete?: boolean;
  kitty?: boolean;
  sixel?: boolean;
  cell?: Pixels;
  window?: Pixels;
  sixelRegisters?: number;
  sixelLargest?: Pixels;
}

const KITTY_QUERY = '\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\';
const SIXEL_QUERIES = '\x1b[?1;1;0S\x1b[?2;1;0S';
export const SIZE_QUERIES = '\x1b[16t\x1b[14t';
const ATTRIBUTES_QUERY = '\x1b[c';

/** How long the picture waits for replies, and how long they are still kept from the shell. */
const DEADLINE_MS = 250;
const LINGER_MS = 1500;

export function readReply(text: string): Replies {
  const [first, second, third, fourth] = text.match(/\d+/g)?.map(Number) ?? [];
  if (text.startsWith('_Gi=31;')) return { kitty: text.endsWith(';OK') };
  if (/^\[\?[\d;]*c$/.test(text))
    return { isComplete: true, sixel: text.slice(0, -1).split(';').slice(1).includes('4') };
  if (/^\[[46];\d+;\d+t$/.test(text))
    return { [first === 6 ? 'cell' : 'window']: { width: third, height: second } };
  if (/^\[\?1;0;\d+S$/.test(text) && third >= 2) return { sixelRegisters: Math.min(256, third) };
  if (/^\[\?2;0;\d+;\d+S$/.test(text) && third >= 64 && fourth >= 64)
    return { sixelLargest: { width: third, height: fourth } };
  return {};
}

function isPlausibleCell({ width, height }: Pixels): boolean {
  return width >= 4 && height >= 8 && height <= 200 && height >= width && height <= 4 * width;
}

export function cellPixelsOf({ cell, window }: Replies, { columns, rows }: TerminalSize): Pixels | undefined {
  const shared = window && {
    width: Math.floor(window.width / columns),
    height: Math.floor(window.height / rows),
  };
  return [cell, shared].find((size) => size && isPlausibleCell(size));
}

export interface Probe {
  /** What was known by the deadline. */
  replies: Replies;
  /** Resolves when no more replies are expected. Until then the keyboard must stay open. */
  quiet: Promise<void>;
}

export async function probe(
  keyboard: Keyboard,
  asksGraphics: boolean,
  onInterrupt: () => void,
): Promise<Probe> {
  const replies: Replies = {};
  const typed: Input[] = [];
  keyboard.open();
  const quiet = new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, LINGER_MS);
    keyboard.listen((inputs) => {
      for (const input of inputs) {
        if (input.type === 'report') Object.assign(replies, readReply(input.text));
        else if (input.type === 'key' && input.key === 'ctrl-c') onInterrupt();
        else typed.push(input);
      }
      if (!replies.isComplete) return;
      clearTimeout(timer);
      keyboard.handBack(typed);
      resolve();
    });
  });
  await writeStdout(`${asksGraphics ? KITTY_QUERY + SIXEL_QUERIES : ''}${SIZE_QUERIES}${ATTRIBUTES_QUERY}`);
  await Promise.race([quiet, new Promise((resolve) => setTimeout(resolve, DEADLINE_MS).unref())]);
  return { replies: { ...replies }, quiet };
}
