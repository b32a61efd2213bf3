// kitty's Unicode placeholders: a picture shows wherever U+10EEEE is printed. The character is text, which tmux can place,
// scroll and redraw. The colour and a combining mark give the picture's id, and two more the row and the column.

const PLACEHOLDER = '\u{10eeee}';
/** The marks that stand for 0, 1, 2 and so on, as the protocol lists them. */
const MARK_RANGES =
  '305 30d-30e 310 312 33d-33f 346 34a-34c 350-352 357 35b 363-36f 483-487 592-595 597-599 59c-5a1 5a8-5a9 5ab-5ac ' +
  '5af 5c4 610-617 657-65b 65d-65e 6d6-6dc 6df-6e2 6e4 6e7-6e8 6eb-6ec 730 732-733 735-736 73a 73d 73f-741 743 745 ' +
  '747 749-74a 7eb-7f1 7f3 816-819 81b-823 825-827 829-82d 951 953-954 f82-f83 f86-f87 135d-135f 17dd 193a 1a17 ' +
  '1a75-1a7c 1b6b 1b6d-1b73 1cd0-1cd2 1cda-1cdb 1ce0 1dc0-1dc1 1dc3-1dc9 1dcb-1dcc 1dd1-1de6 1dfe 20d0-20d1 ' +
  '20d4-20d7 20db-20dc 20e1 20e7 20e9 20f0 2cef-2cf1 2de0-2dff a66f a67c-a67d a6f0-a6f1 a8e0-a8f1 aab0 aab2-aab3 ' +
  'aab7-aab8 aabe-aabf aac1 fe20-fe26 10a0f 10a38 1d185-1d189 1d1aa-1d1ad 1d242-1d244';

let marks: string[] | undefined;

export function numberMarks(): string[] {
  return (marks ??= MARK_RANGES.split(' ').flatMap((range) => {
    const [first, last = first] = range.split('-').map((hex) => parseInt(hex, 16));
    return Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));
  }));
}

/** An id that earlier pictures in the scrollback are unlikely to have. The id's low byte is an indexed colour, which tmux keeps. */
export function newPlaceholderId(): number {
  return (Math.floor(100 * Math.random()) << 24) | (16 + Math.floor(240 * Math.random()));
}

/** The cells of a row from one column up to another. Cells after the first take their numbers from their neighbour. */
export function placeholders(id: number, row: number, from: number, to: number): string {
  const numbers = [row, from, id >>> 24].map((number) => numberMarks().at(number));
  if (from >= to || numbers.includes(undefined)) return '';
  return `\x1b[38;5;${id & 255}m${PLACEHOLDER}${numbers.join('')}${PLACEHOLDER.repeat(to - from - 1)}\x1b[39m`;
}
