import { expect, test } from '@jest/globals';
import { passedOn, sendPicture } from '../../src/render/graphics/passthrough.js';
import { numberMarks, placeholders } from '../../src/render/graphics/placeholders.js';
import { parsePane } from '../../src/terminal/tmux.js';
import { pictureOf } from '../support/pictures.js';

const TMUX = { name: 'tmux', pane: { left: 41, top: 1, cursorRow: 0 } };
const unwrapped = (text) =>
  text
    .split('\x1bPtmux;')
    .slice(1)
    .map((part) => part.slice(0, -2).replaceAll('\x1b\x1b', '\x1b'));

test('tmux gets each sequence wrapped, with its escapes doubled', () => {
  expect(passedOn(['\x1b_Ga\x1b\\', 'b'], TMUX)).toBe(
    '\x1bPtmux;\x1b\x1b_Ga\x1b\x1b\\\x1b\\\x1bPtmux;b\x1b\\',
  );
});

test('GNU screen gets short pieces, none of which holds a terminator', () => {
  const sequence = `\x1bPq${'~'.repeat(1000)}\x1b\\`;
  const pieces = passedOn([sequence], { name: 'screen' }).slice(2, -2).split('\x1b\\\x1bP');
  expect(pieces.join('')).toBe(sequence);
  expect(pieces.filter((piece) => piece.length > 256 || piece.includes('\x1b\\'))).toEqual([]);
});

test('a picture too long for tmux goes in bands, from the corner of its own pane', () => {
  const picture = pictureOf(1, 40, Array(40).fill(0));
  const protocol = ({ top, height }) => [`<${top}+${height}>${'x'.repeat(100_000 * height)}`];
  const bands = unwrapped(sendPicture('iterm', protocol, picture, { columns: 1, rows: 20 }, TMUX, 3));
  const rows = bands.map((band) => /<(\d+)\+(\d+)>/.exec(band).slice(1).map(Number));
  expect(Math.max(...bands.map(({ length }) => length))).toBeLessThan(2 ** 20);
  expect([...rows.map(([top]) => top), 40]).toEqual([0, ...rows.map(([top, height]) => top + height)]);
  expect(bands[0].startsWith('\x1b[5;42H')).toBe(true);
  expect(bands[1].startsWith(`\x1b8\x1b[${rows[1][0] / 2}B`)).toBe(true);
});

test('a tmux that draws sixel itself gets it unwrapped', () => {
  expect(
    sendPicture(
      'sixel',
      () => ['S'],
      pictureOf(1, 1, [0]),
      { columns: 1, rows: 1 },
      { ...TMUX, drawsSixel: true },
      0,
    ),
  ).toBe('S');
});

test("placeholders are spelt as in the example of kitty's protocol", () => {
  expect(placeholders(42 + (2 << 24), 1, 0, 2)).toBe(
    '\x1b[38;5;42m\u{10eeee}\u030d\u0305\u030e\u{10eeee}\x1b[39m',
  );
  expect(numberMarks()).toHaveLength(297);
});

test.each([
  [
    '41|0|5|8|16|on|top|on|RGB|xterm-kitty|kitty(0.41.1)',
    { left: 41, top: 1, hasPlaceholders: true, allowsPassthrough: true },
  ],
  [
    '0|0|5|8|16|on|bottom|off|RGB|xterm-kitty|kitty(0.26.5)',
    { top: 0, hasPlaceholders: false, allowsPassthrough: false },
  ],
  ['0|0|5|8|16|2|top||RGB,sixel|xterm|XTerm(379)', { top: 2, hasSixel: true, allowsPassthrough: true }],
])("tmux's answer %s is understood", (line, pane) => {
  expect(parsePane(line)).toMatchObject(pane);
});
