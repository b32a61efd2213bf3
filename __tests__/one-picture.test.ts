// One scene is one picture, by whichever way it is drawn.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { PNG } from 'pngjs';
import { shellWords } from '../src/cli/input/shell.js';
import { animate, find, move, render } from '../src/index.js';
import { seededRandom } from '../src/math/random.js';
import { COLORINGS } from '../src/scene/colorings.js';
import { asFlag } from '../src/scene/errors.js';
import { SCENE_OPTIONS } from '../src/scene/scene.js';
import { isPosix, newFolder, run } from './support/command.js';
import { channels, decodePng, farthest } from './support/pictures.js';
import { cellsOf, onTerminal, shownCells } from './support/terminal.js';

/** A value for each look and mark. */
const LOOKS = {
  palette: 'ember',
  density: 1.5,
  offset: 0.3,
  lighting: true,
  lightAngle: 20,
  cycle: true,
  inverse: true,
  interior: 'teal',
  samples: 2,
  axes: true,
  levels: [20, 60, 400],
  ramp: 'simple',
  bands: 5,
  blocks: 20,
};
const PLACES = [{ location: 'star' }, { location: 'random', seed: 7 }, { location: 'seahorse', rotate: 40 }];
const SIZE = { width: 96, height: 54 };

/** Each colouring with a seeded half of the looks, and the first with all of them. */
const random = seededRandom(36);
const SCENES = ['smooth', ...COLORINGS].map((coloring, index) => ({
  ...PLACES[index % PLACES.length],
  coloring,
  ...Object.fromEntries(Object.entries(LOOKS).filter(() => index === 0 || random() < 0.5)),
}));

const wordsOf = ({ location, ...options }) => [
  location,
  ...Object.entries(options).map(([key, value]) =>
    value === true ? asFlag(key) : `${asFlag(key)}=${value}`,
  ),
];
const sameBytes = (a, b) => expect(Buffer.from(a).equals(Buffer.from(b))).toBe(true);
const meanChange = (a, b) => a.reduce((sum, color, k) => sum + farthest(color, b[k]), 0) / a.length;
/** Between the means of blocks of 6 × 6, which leaves out the differences that sampling makes. */
function changeFromAfar(a, b, width) {
  const sums = new Map();
  a.forEach((color, k) => {
    const block = `${Math.floor((k % width) / 6)} ${Math.floor(k / width / 6)}`;
    const change = channels(color).map((value, channel) => (value - channels(b[k])[channel]) / 36);
    sums.set(
      block,
      change.map((value, channel) => value + (sums.get(block)?.[channel] ?? 0)),
    );
  });
  return [...sums.values()].reduce((sum, change) => sum + Math.max(...change.map(Math.abs)), 0) / sums.size;
}
async function framesOf(options) {
  const frames = [];
  for await (const frame of animate(options)) frames.push(frame);
  return frames;
}

test('every look and mark of the table is among those tried', () => {
  const looks = Object.keys(SCENE_OPTIONS).filter(
    (key) => SCENE_OPTIONS[key].group === 'Look' && SCENE_OPTIONS[key].help,
  );
  expect(['coloring', ...Object.keys(LOOKS)].sort()).toEqual(looks.sort());
});

describe.each(SCENES.map((scene) => [wordsOf(scene).join(' '), { ...scene, ...SIZE }]))(
  '%s',
  (_name, scene) => {
    const cwd = newFolder();
    const words = wordsOf(scene);

    test('the command, the API, the reopened image and the last frame of a film give one file', async () => {
      const still = await render({ ...scene, format: 'png' });
      run([...words, '--out', 'a.png'], { cwd });
      sameBytes(fs.readFileSync(`${cwd}/a.png`), still);
      expect(decodePng(await render({ location: pathToFileURL(`${cwd}/a.png`), format: 'png' }))).toEqual(
        decodePng(still),
      );
      sameBytes((await framesOf({ ...scene, frames: 40, part: '40/40', format: 'png' }))[0], still);
    });

    test('the frame before the last leads into it', async () => {
      // So slow a film that its last two frames show the same view.
      const film = { ...scene, frames: 1e5, part: '50000/50000', format: 'png' };
      const [before, last] = (await framesOf(film)).map(decodePng);
      expect(changeFromAfar(before, last, SIZE.width)).toBeLessThan(10);
    });

    test('frames are resumed only if they are of this picture', async () => {
      const film = ['animate', ...words, '--frames=2', '--mode=seq', '--out=%d.png'];
      run([...film, scene.axes ? '--no-axes' : '--axes'], { cwd });
      run(film, { cwd });
      sameBytes(fs.readFileSync(`${cwd}/1.png`), await render({ ...scene, format: 'png' }));
      const { ino } = fs.statSync(`${cwd}/0.png`);
      run(film, { cwd });
      expect(fs.statSync(`${cwd}/0.png`).ino).toBe(ino);
    });

    test('what find draws, prints and returns is one picture', async () => {
      const page = ['--format=svg', '--fill', '--size=30x10'];
      const { width, height, ...open } = scene;
      const drawn = run(['find', ...wordsOf(open), ...page]).stdout;
      const printed = shellWords(run(['find', ...wordsOf(open), ...page.slice(1)]).stdout).slice(1);
      expect(run([...printed, ...page]).stdout).toBe(drawn);
      const found = await render({ scene: await find(scene), format: 'png' });
      expect(decodePng(run(['find', ...words, '--format=png']).bytes)).toEqual(decodePng(found));
    });
  },
);

test.each(['svg', 'html', 'text'])('the API has the defaults of the command for %s', async (format) => {
  const options = { location: 'star', palette: 'fire', format, width: 20, height: 6 };
  expect(await render(options)).toBe(run(wordsOf(options)).stdout);
});

test('a film of text, and one of bounds, ends on its still', async () => {
  for (const view of [
    { location: 'star', fill: true, cycle: true },
    { bounds: '-0.8,-0.7,0.1,0.11', color: true },
  ])
    expect((await framesOf({ ...view, frames: 3 })).at(-1)).toBe(await render(view));
  const film = {
    bounds: '-0.8,-0.7,0.1,0.11',
    rotate: 30,
    ...SIZE,
    frames: 1e5,
    part: '50000/50000',
    format: 'png',
  };
  expect(meanChange(...(await framesOf(film)).map(decodePng))).toBeLessThan(12);
});

test.each([
  {},
  { rotate: 78 },
  { rotate: 45, stretch: '3,20' },
  { fractal: 'burning-ship', rotate: 130 },
  { fractal: 'tricorn' },
  { julia: '0,1' },
  { power: 3 },
])('a film with %j opens with all of the set in the frame, and not much more', async (view) => {
  const [first] = await framesOf({
    center: '0,1',
    zoom: 1000,
    ...view,
    frames: 2,
    width: 120,
    height: 80,
    iter: 12,
    format: 'csv',
  });
  const rows = first
    .trim()
    .split('\n')
    .map((line) => line.split(',').map((count) => count === '12'));
  expect([...rows[0], ...rows.at(-1), ...rows.flatMap((row) => [row[0], row.at(-1)])]).not.toContain(true);
  const [down, across] = [
    rows.filter((row) => row.includes(true)),
    rows[0].filter((_, k) => rows.some((row) => row[k])),
  ];
  expect(Math.max(down.length / 80, across.length / 120)).toBeGreaterThan(0.5);
});

test('a minibrot that is found gets a curve of its own', async () => {
  const scene = await render({ location: 'star', cycle: true, format: 'json' });
  expect((await find({ scene })).cycle).toEqual((await find({ location: 'star', cycle: true })).cycle);
});

test.each([7, 8, 9])('a palette changes nothing else of random place %i', async (seed) => {
  const [own, given] = await Promise.all(
    [undefined, 'navy,gold'].map((palette) => render({ location: 'random', seed, palette, format: 'json' })),
  );
  expect(JSON.parse(given)).toEqual({ ...JSON.parse(own), palette: ['#000080', '#ffd700'] });
});

test.each(COLORINGS)('a palette file is kept with the colouring %s', async (coloring) => {
  const palette = pathToFileURL(`${newFolder()}/a.map`);
  fs.writeFileSync(palette, '0 0 80\n255 200 0\n');
  expect(JSON.parse(await render({ palette, coloring, format: 'json' })).palette).toEqual([
    '#000050',
    '#ffc800',
  ]);
});

/** A palette of Kalles Fraktaler, which goes round by the count. */
const CYCLED_PALETTE = `${newFolder()}/a.kfp`;
fs.writeFileSync(CYCLED_PALETTE, 'Colors: 0,0,0,255,200,0,0,90,255,\nIterDiv: 0.05\n');

test('the command that find prints keeps the cycle of a palette file', () => {
  const words = ['find', 'star', '--palette', CYCLED_PALETTE];
  const printed = shellWords(run(words).stdout).slice(1);
  const [again, drawn] = [printed, words].map((start) => JSON.parse(run([...start, '--format=json']).stdout));
  expect(drawn.cycle.curve).toBe('linear');
  expect(drawn).toMatchObject(again);
  expect(again.cycle).toEqual(drawn.cycle);
});

test.each([{}, { location: 'seahorse' }])('no choice of colours changes a glyph of %j', async (view) => {
  const plain = await render(view);
  for (const look of [{ cycle: true }, { lighting: true }, { palette: 'fire', density: 9 }])
    expect(await render({ ...view, ...look })).toBe(plain);
});

test('a limit that is given is that of the morph', async () => {
  expect(
    JSON.parse(await render({ location: 'random', seed: 2, morph: 1, iter: 4321, format: 'json' })).iter,
  ).toBe(4321);
});

test('a move reads a saved scene as a file is read, and can be undone', () => {
  const far = move({ center: { re: '0', im: '1' }, zoom: '1e1000' }, { zoom: '1e-500' });
  expect(far.zoom).toBe('1e500');
  // With `home`, the view is as wide as the whole set.
  expect(move({ version: 1, center: { re: '-0.75', im: '0' }, zoom: '2', home: true }).aspect).toBe(1.75);
});

test('parts of a random film need a seed, and a long film says its length and its size', () => {
  expect(run('animate random --frames 4 --size 20x12 --part 1/2 --format ppm').stderr).toMatch(
    /give them all the same --seed\n$/,
  );
  expect(run('animate random --seed 3 --duration 40 --size 8x8 --part 1/1200 --format ppm').stderr).toBe(
    'mandel-ascii: a film of 40 s, in 1200 frames of 8x8, with --seed 3\n',
  );
});

(isPosix ? describe : describe.skip)('the explorer', () => {
  /** What is on the screen at rest after some keys, and the command that it prints. */
  async function explored(words, keys, cwd = undefined) {
    const session = onTerminal(['explore', ...words, '--display=half', '--samples=2'], {
      cols: 100,
      rows: 21,
      cwd,
    });
    await session.shows(/zoom.*\? help|no effect on|at most one period/);
    for (const [key, sign] of keys) {
      session.type(key);
      await session.shows(sign);
    }
    // Its colours glide for a moment, so it is at rest only once it has stopped writing.
    for (let length = -1; length < session.output.length; await sleep(400)) length = session.output.length;
    const screen = cellsOf(session.terminal, 20).map(({ bg }) => bg);
    session.type('q');
    await session.ended();
    return {
      screen,
      printed: shellWords(/mandel-ascii (.*)\r\n/.exec(session.output.split('\x1b[?1049l')[1])[1]),
    };
  }
  const zoomedTo = (zoom) => ['+', new RegExp(`zoom ${zoom}.*\\? help`)];
  const PAN = ['llllll', /-0\.54.*\? help/];
  const FILES = { 'a.kfp': CYCLED_PALETTE, 'blocks.json': `${newFolder()}/blocks.json` };
  fs.writeFileSync(FILES['blocks.json'], run('star --coloring blocks --size 200x80 --format json').stdout);
  const ZOOMS = [300, 600, 1200].map(zoomedTo);

  test.each([
    ['star --cycle --lighting --offset 0.2', ZOOMS],
    ['star --cycle --density 2', [...ZOOMS, ...[2400, 4800, 9600, 19200, 38400].map(zoomedTo)]],
    ['star --palette fire', [zoomedTo(300), PAN]],
    ['star --coloring stripes --axes', ZOOMS],
    ['star --palette a.kfp', ZOOMS],
    ['star --coloring outline', [zoomedTo(300), PAN]],
    ['--julia 0,1 --zoom 1 --coloring period', []],
    ['blocks.json', [zoomedTo(300), PAN]],
    ['blocks.json --cycle', [['t', /stripes/]]],
  ])('after "%s", prints a command that draws what was on the screen', async (words, keys) => {
    const { screen, printed } = await explored(
      words.split(' ').map((word) => FILES[word] ?? word),
      keys,
    );
    const again = await shownCells(run([...printed, '--size=100x20']).stdout, 100, 20);
    expect(
      changeFromAfar(
        screen,
        again.map(({ bg }) => bg),
        100,
      ),
    ).toBeLessThan(7);
  });

  test('saves the colours, the axes and the orbit that are on the screen', async () => {
    const cwd = newFolder();
    const { printed } = await explored(
      ['--cycle', '--iter=40'],
      [
        ['Az', /cycle|escapes|undecided|inside/],
        ['s', /saved/],
      ],
      cwd,
    );
    const { data, width, height } = PNG.sync.read(fs.readFileSync(`${cwd}/mandel-ascii-1.png`));
    expect(data.includes(Buffer.from('5cf0a0ff', 'hex'))).toBe(true);
    // The screen's picture is 100 × 40 half blocks.
    expect([width, height]).toEqual([3840, 1536]);
    const small = (location) => run([...location, '--size=100x40', '--format=png'], { cwd }).bytes;
    expect(
      meanChange(
        decodePng(small(['mandel-ascii-1.png'])),
        decodePng(small(printed.filter((word) => !/display|half/.test(word)))),
      ),
    ).toBeLessThan(1);
    expect(printed).toContain('--axes');
  });
});
