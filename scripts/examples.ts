// Remakes everything in examples/ that the command draws.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BIN, screenshot, type Shot } from './screenshot.js';

const LOOP = 'animate seahorse --loop --glyphs --palette turbo --color';
const SHOTS = {
  normal: '',
  color: '--color',
  'color-inverse': '--color --inverse',
  filled: '--fill',
};
/** The README gives these commands under their pictures. */
const GALLERY = [
  'filigree --cycle',
  'brooch --cycle --lighting --palette dusk',
  'spiral --lighting --coloring stripes',
  'urchin --lighting --palette magma',
  'thorn --lighting --coloring stripes --palette ocean',
  'rigging --palette fire',
];
const DISPLAYS: [Shot['terminal'], string][] = [
  ['xterm', 'ascii --color'],
  ['xterm', 'shape --color'],
  ['kitty', 'braille --color'],
  ['xterm', 'half'],
  ['kitty', 'quadrant'],
  ['kitty', 'sextant'],
  ['xterm', 'sixel'],
  ['kitty', 'kitty'],
];

const scratch = mkdtempSync(join(tmpdir(), 'mandel-ascii-examples-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

function draw(args: string): void {
  execFileSync(process.execPath, [BIN, ...args.split(' ')]);
}

/** Few colours and no dates keep the files small, and the same from run to run. */
function shrink(from: string, to: string, colors: number): void {
  execFileSync('convert', [from, '-strip', '+dither', '-colors', `${colors}`, `PNG8:examples/${to}`]);
}

draw('--width 100 --height 32 --out examples/mandelbrot_ascii.txt');
draw('--width 1920 --height 1440 --out examples/mandelbrot.jpg');
draw('--coloring period --center -0.75,0 --zoom 1.7 --size 1050x800 --out examples/periods.png');
for (const args of GALLERY)
  draw(`${args} --size 700x400 --samples 4 --out examples/${args.split(' ')[0]}.jpg`);
draw(`${LOOP} --size 132x36 --cell-height 12 --fps 14 --out examples/loop.gif`);

for (const [name, args] of Object.entries(SHOTS)) {
  const file = join(scratch, `${name}.png`);
  screenshot({ terminal: 'xterm', args, columns: 110, rows: 33, fontSize: 9 }, file);
  shrink(file, `${name}.png`, name === 'normal' ? 64 : 255);
}

const explorer = join(scratch, 'explorer.png');
screenshot(
  { terminal: 'kitty', args: 'explore spiral', columns: 110, rows: 30, fontSize: 9, isLive: true },
  explorer,
);
execFileSync('convert', [explorer, '-strip', '-quality', '85', 'examples/explorer.jpg']);

const tiles = DISPLAYS.map(([terminal, display], index) => {
  const file = join(scratch, `${index}.png`);
  screenshot({ terminal, args: `minibrot --display ${display}`, columns: 64, rows: 23, fontSize: 8 }, file);
  return file;
});
const sheet = join(scratch, 'displays.png');
execFileSync('montage', [...tiles, '-tile', '4x', '-geometry', '+3+3', '-background', '#303030', sheet]);
shrink(sheet, 'displays.png', 255);
