// Each option of each command must succeed, and change what the command gives or be said to have no effect. A new row
// of an option table has no case here, and so fails.
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { FLAGS } from '../../src/cli/input/options.js';
import { isPosix, newFolder, run, until } from '../support/command.js';
import { farthest } from '../support/pictures.js';
import { cellsOf, onTerminal, shownCells } from '../support/terminal.js';

const cwd = newFolder();
fs.writeFileSync(
  `${cwd}/two.par`,
  'a { reset center-mag=-0.56/0.64/50 }\nb { reset center-mag=-0.16/1.03/20 }\n',
);

/** For each option: its value, and the other words that it needs. Those may start with a location. */
const CASES = {
  center: ['-0.16,1.03'],
  zoom: ['3000'],
  bounds: ['-0.17,-0.15,1.02,1.04'],
  radius: ['0.001'],
  rotate: ['40'],
  flip: [''],
  stretch: ['2,30'],
  iter: ['7'],
  threshold: ['5'],
  fractal: ['tricorn'],
  power: ['3'],
  julia: ['-0.8,0.156'],
  entry: ['b', 'two.par'],
  seed: ['2', 'random'],
  coloring: ['distance'],
  palette: ['navy,gold'],
  density: ['3'],
  offset: ['0.5'],
  lighting: [''],
  lightAngle: ['10', 'star --lighting'],
  ramp: ['digits'],
  bands: ['3', 'star --coloring bands'],
  blocks: ['7', 'star --coloring blocks'],
  inverse: [''],
  interior: ['teal', 'minibrot'],
  cycle: [''],
  morph: ['1', 'random'],
  fill: [''],
  axes: [''],
  levels: ['10,20,400'],
  hold: ['2'],
  speed: ['0.1', ''],
  samples: ['4'],
  display: ['braille'],
  color: ['=never'],
  colorDepth: ['4'],
  background: ['light'],
  cellAspect: ['1'],
  glyphs: ['', 'star --format ppm --scale 0.1'],
  cellHeight: ['8', 'star --glyphs --format ppm --scale 0.1'],
  width: ['9', 'star --format ppm --scale 0.2'],
  height: ['9', 'star --format ppm --scale 0.2'],
  size: ['9x9', 'star --format ppm --scale 0.2'],
  scale: ['0.1', 'star --format ppm --size 40x20'],
  out: ['a.txt'],
  format: ['ppm', 'star --size 8x8'],
  duration: ['0.3'],
  frames: ['2'],
  fps: ['2', ''],
  loop: [''],
  reverse: [''],
  ease: [''],
  startZoom: ['100'],
  part: ['2/2'],
  shard: ['2/2', 'star --format ppm --size 8x8'],
  help: [''],
  version: [''],
};
/** These must not change the result. The tests of threads and of the progress bar show what they do. */
const INVISIBLE = ['mode', 'workers', 'quiet'];

const wordsFor = ({ key, name }) => {
  const [value, others = 'star'] = CASES[key];
  return { others, flag: value.startsWith('=') ? `--${name}${value}` : `--${name} ${value}` };
};
const flagsOf = (command) =>
  FLAGS.filter(({ key, only }) => !INVISIBLE.includes(key) && (only?.includes(command) ?? true));

/** The words that keep each command short, and its own choices fixed. Later flags override them. */
const BRIEF = {
  draw: '-c -d ascii',
  animate: '-c -d ascii --fps 1.5 -w 30 --mode seq',
  find: '',
  orbit: '-c -d ascii',
};

test('every option has a case', () => {
  expect([...Object.keys(CASES), ...INVISIBLE].sort()).toEqual(FLAGS.map(({ key }) => key).sort());
});

/** What `find` cannot search. */
const FIND_REFUSES = ['fractal', 'power', 'julia', 'iter'];

describe.each(Object.keys(BRIEF))('%s', (command) => {
  const known = new Map();
  const without = (line) => known.get(line) ?? known.set(line, run(line, { cwd })).get(line);

  test.each(flagsOf(command).map((flag) => [flag.name, flag]))(
    '--%s changes the result, or else is said not to',
    (name, row) => {
      const { others, flag } = wordsFor(row);
      const seed = others.startsWith('random') ? '--seed 1' : '';
      const line = `${command} ${BRIEF[command]} ${others} ${seed}`;
      const [before, after] = [without(line), run(`${line} ${flag}`, { cwd })];
      if (command === 'find' && FIND_REFUSES.includes(name))
        return expect(after.stderr).toContain(`--${name}`);
      expect([before.status, after.status]).toEqual([0, 0]);
      const isNamed = new RegExp(`--${name}\\b.*: no effect`).test(after.stderr);
      expect(isNamed).toBe(after.bytes.equals(before.bytes));
    },
  );
});

const SCREEN = { cwd, cols: 40, rows: 10, env: { COLORTERM: 'truecolor' } };
const lineFor = (brief, { others }) => `${brief} ${others} ${others === 'random' ? '--seed 1' : ''}`;
const onPosix = isPosix ? describe : describe.skip;
const stills = new Map();

function stillOf(line) {
  if (!stills.has(line)) stills.set(line, shownCells(run(`${line} --size 40x9`, SCREEN).stdout, 40, 9));
  return stills.get(line);
}

/** Other glyphs count as much as a wholly other colour. */
const difference = (cells, others) =>
  cells.reduce(
    (sum, { glyph, fg, bg }, k) =>
      sum + (glyph === others[k].glyph ? 0 : 255) + farthest(fg, others[k].fg) + farthest(bg, others[k].bg),
    0,
  );

onPosix('explore', () => {
  const drawing = flagsOf('explore').filter(({ key }) => !['help', 'version'].includes(key));

  test.each(drawing.map((flag) => [flag.name, flag]))(
    '--%s changes the screen as it changes a still',
    async (_name, row) => {
      const { flag, ...words } = wordsFor(row);
      const line = lineFor('-d ascii -c --iter 500 --mode seq', words);
      const session = onTerminal(`explore ${line} ${flag}`, SCREEN);
      const [plain, changed] = [await stillOf(line), await stillOf(`${line} ${flag}`)];
      await session.shows(/\? help/);
      const screen = () => cellsOf(session.terminal, 9);
      await until(() => difference(screen(), changed) < difference(screen(), plain), session.text);
      session.type('q');
      expect(await session.ended()).toBe(0);
    },
  );
});

onPosix('screensaver', () => {
  async function outputOf(line) {
    const session = onTerminal(`screensaver ${line}`, SCREEN);
    expect(await session.ended()).toBe(0);
    return session.output;
  }
  const known = new Map();
  const without = (line) => known.get(line) ?? known.set(line, outputOf(line)).get(line);

  test.each(flagsOf('screensaver').map((flag) => [flag.name, flag]))(
    '--%s changes the result',
    async (name, row) => {
      const { flag, ...words } = wordsFor(row);
      const isTimed = ['fps', 'speed'].includes(name);
      const line = lineFor(`-d ascii --seed 1 --duration ${isTimed ? 0.7 : 0.01}`, words);
      const outputs = [await outputOf(`${line} ${flag}`), await without(line)];
      // Which frames are dropped varies, but the last view does not.
      const [after, before] = outputs.map((output) =>
        isTimed ? output.split('\x1b[?1049l').at(-1) : output,
      );
      expect(after).not.toBe(before);
    },
  );
});
