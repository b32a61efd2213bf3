import fs from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { ZoomPath } from '../../src/animation/zoom-path.js';
import { timeLeft } from '../../src/cli/output/time-left.js';
import { PLACES } from '../../src/files/locations/places.js';
import { animate } from '../../src/index.js';
import { log10 } from '../../src/math/decimal.js';
import { RenderContext } from '../../src/pipeline/render-context.js';
import { fittedTone, levelAt } from '../../src/render/coloring/levels.js';
import { newFolder, run, start } from '../support/command.js';
import { decodePng, farthest, pack, pixels } from '../support/pictures.js';
import { cellsOf, feed, newTerminal, shownCells } from '../support/terminal.js';

const { GifReader } = createRequire(import.meta.url)('omggif');
const DIVE = 'animate speck --zoom 1e40 --frames 7 --width 28 --height 16';
const filesIn = (folder) =>
  Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(`${folder}/${name}`, 'base64')]),
  );

function drawShards(shards, cwd = newFolder(), more = '') {
  for (const shard of shards)
    expect(run(`${DIVE} --shard ${shard} --out %03d.png ${more}`, { cwd }).stderr).toBe('');
  return cwd;
}

test('the zoom is at a constant rate, on one orbit, and colours and the limit change smoothly', async () => {
  const context = new RenderContext({ mode: 'seq' });
  const path = await ZoomPath.open(
    context,
    { scene: { ...PLACES.speck.scene, zoom: '2e20' }, size: { width: 70, height: 40 }, unit: 'pixels' },
    {},
    {},
  );
  const { orbit } = context;
  const frames = [];
  for (let index = 0; index <= 1000; index++) frames.push(await path.sceneAt(index / 1000, {}));

  expect([frames[0].center, frames[1000].center]).toEqual([
    { re: '-0.75', im: '0' },
    PLACES.speck.scene.center,
  ]);
  expect(context.orbit).toBe(orbit);
  frames.slice(1).forEach((frame, index) => {
    const before = frames[index];
    expect(log10(frame.zoom) - log10(before.zoom)).toBeCloseTo(
      log10(frames[1].zoom) - log10(frames[0].zoom),
      8,
    );
    expect(Math.abs(Math.log(frame.iter / before.iter))).toBeLessThan(0.15);
    const median = levelAt(before.levels, 0.5);
    expect(Math.abs(fittedTone(frame.levels)(median) - fittedTone(before.levels)(median))).toBeLessThan(0.1);
  });
});

test('shards add up to the whole, and a frame reopens to its own pixels', async () => {
  const whole = drawShards(['1/1']);
  expect(Object.keys(filesIn(whole))).toEqual([0, 1, 2, 3, 4, 5, 6].map((index) => `00${index}.png`));
  expect(Object.keys(filesIn(drawShards(['2/3'])))).toEqual(['001.png', '004.png']);
  expect(filesIn(drawShards(['3/3', '1/3', '2/3']))).toEqual(filesIn(whole));
  expect(await pixels({ location: pathToFileURL(`${whole}/004.png`) })).toEqual(
    decodePng(fs.readFileSync(`${whole}/004.png`)),
  );
});

test('a rerun keeps complete frames of the same scene, and redraws the others', () => {
  const folder = drawShards(['1/1']);
  const before = filesIn(folder);
  fs.truncateSync(`${folder}/001.png`, fs.statSync(`${folder}/001.png`).size - 20);
  fs.copyFileSync(`${folder}/000.png`, `${folder}/002.png`);
  fs.rmSync(`${folder}/003.png`);
  fs.utimesSync(`${folder}/004.png`, 1, 1);
  expect(filesIn(drawShards(['1/1'], folder))).toEqual(before);
  expect(fs.statSync(`${folder}/004.png`).mtimeMs).toBe(1000);
  expect(filesIn(drawShards(['1/1'], folder, '--palette fire'))['004.png']).not.toBe(before['004.png']);
});

test('the PPM stream and the GIF hold the same frames', () => {
  const stream = run(`${DIVE} --format ppm`).bytes;
  const gif = new GifReader(run(`${DIVE} --format gif --fps 30`).bytes);
  const [header, frame] = ['P6\n28 16\n255\n'.length, 28 * 16 * 3];
  expect([stream.length, gif.numFrames(), gif.loopCount()]).toEqual([7 * (header + frame), 7, 0]);
  expect([0, 1, 2, 3, 4, 5].reduce((sum, index) => sum + gif.frameInfo(index).delay, 0)).toBe(20);
  const shown = new Uint8Array(28 * 16 * 4);
  gif.decodeAndBlitFrameRGBA(6, shown);
  const want = pack(stream.subarray(-frame), 3);
  expect(Math.max(...pack(shown, 4).map((color, k) => farthest(color, want[k])))).toBeLessThan(12);
});

test('an asciicast plays to the picture of the location', async () => {
  const [header, ...events] = run('animate star --frames 5 --fps 10 --width 28 --height 8 --format cast')
    .stdout.trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(header).toMatchObject({ version: 2, width: 28, height: 8 });
  expect(events.map(([time]) => time)).toEqual([0, 0.1, 0.2, 0.3, 0.4, 0.5]);
  const terminal = newTerminal(28, 8);
  await feed(terminal, events.map((event) => event[2]).join(''));
  const params = ({ glyph, fg, bg }) => [glyph === ' ' ? bg : fg, bg];
  expect(cellsOf(terminal).map(params)).toEqual(
    (await shownCells(run('star --display half --width 28 --height 8').stdout, 28, 8)).map(params),
  );
});

test.each([
  ['--out a.png', 'one %d'],
  ['--out %d-%d.png', 'one %d'],
  ['--out %s.png', 'one %d'],
  ['--out %d/a.png', 'one %d'],
  ['--out %d.gif', 'one file'],
  ['--out %d.png --shard 0/2', '--shard'],
  ['--out %d.png --shard 3/2', '--shard'],
  ['--out a.gif --shard 1/2', 'numbered files'],
  ['--out %d.png --frames 0', '--frames'],
  ['--out %d.png --frames 1000001', '--frames'],
  ['--out %d.png --fps 0', '--fps'],
  ['--out %d.png --part 4/3', '--part'],
  ['--out %d.png --frames 2 --part 1/3', 'only 2 frames'],
  ['--out %d.png --frames 2 --duration 1', 'give one'],
  ['--out %d.png --duration 1e6', '--duration'],
  ['--out %d.mp4', 'one file'],
  ['--out a.mp4 --shard 1/2', '--part'],
  ['--out a.cast --display kitty', 'holds text'],
  ['--format csv', '--format'],
])('%s is refused before any work', (args, mention) => {
  const cwd = newFolder();
  expect(run(`animate abyss ${args}`, { cwd })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(mention),
  });
  expect(fs.readdirSync(cwd)).toEqual([]);
});

test('a large GIF gets a hint before the work', async () => {
  const { child, ended } = start('animate spiral --out a.gif', { cwd: newFolder() });
  child.stderr.once('data', () => child.kill());
  expect((await ended).stderr).toMatch(/GIF of \d+ frames at 1400x800 is large.*mp4/);
});

test('the time left follows the recent pace', () => {
  const estimate = timeLeft();
  expect([estimate(0, 0), estimate(0.01, 500), estimate(0.2, 2000)]).toEqual([
    undefined,
    undefined,
    '8 s left',
  ]);
  for (let second = 3; second < 60; second++) estimate(0.2 + second / 1000, 1000 * second);
  expect(estimate(0.26, 60_000)).toBe('12 min left');
});

test('a GIF shows its last frame for as long as it is held', () => {
  const gif = new GifReader(run('animate star --size 16x10 --frames 3 --fps 10 --hold 2 --format gif').bytes);
  expect([0, 1, 2].map((frame) => gif.frameInfo(frame).delay)).toEqual([10, 10, 210]);
});

test('a cast never scrolls its screen', async () => {
  const [, ...events] = run('animate star --size 20x6 --frames 2 --format cast').stdout.trim().split('\n');
  const terminal = newTerminal(20, 6);
  await feed(terminal, events.map((event) => JSON.parse(event)[2]).join(''));
  expect(terminal.buffer.active.baseY).toBe(0);
});

test('--start-zoom films the last stretch of the whole dive, at its pace', async () => {
  async function scenes(startZoom) {
    const options = {
      location: 'speck',
      zoom: '1e40',
      width: 20,
      height: 8,
      fps: 1,
      format: 'json',
      startZoom,
    };
    const frames = [];
    for await (const frame of animate(options)) frames.push(JSON.parse(frame));
    return frames;
  }
  const [whole, stretch] = [await scenes(), await scenes('1e30')];
  expect(log10(stretch[0].zoom)).toBeCloseTo(30, 3);
  expect(stretch.at(-1)).toEqual(whole.at(-1));
  expect(stretch.length / whole.length).toBeCloseTo(1 / 4, 1);
  expect(run('animate star --start-zoom 1e9 --format cast').stderr).toMatch(/--start-zoom.*less than/);
});
