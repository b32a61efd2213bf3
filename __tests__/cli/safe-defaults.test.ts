import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from '@jest/globals';
import { GifReader } from 'omggif';
import { field, render } from '../../src/index.js';
import { BIN, ENV, isPosix, newFolder, run } from '../support/command.js';
import { onTerminal, shownCells } from '../support/terminal.js';

const sceneOf = (args, options) => JSON.parse(run(`${args} --iter 9 --format json`, options).stdout);
function saved(name, text) {
  const file = `${newFolder()}/${name}`;
  fs.writeFileSync(file, text);
  return file;
}

test.each([
  ['location', 'Re = 0\nIm = 1\nZoom = 9\n', { zoom: '9' }],
  ['palette', '#000080\n#ffd700\n', { palette: ['#000080', '#ffd700'] }],
])('the library opens a %s from a URL or bytes, and never from a string', async (key, text, scene) => {
  const file = saved('private.txt', text);
  const sceneFrom = async (value) => JSON.parse(await render({ [key]: value, iter: 9, format: 'json' }));
  for (const value of [pathToFileURL(file), Buffer.from(text)])
    expect(await sceneFrom(value)).toMatchObject(scene);
  for (const value of [file, `file://${file}`, { href: `file://${file}`, protocol: 'file:' }])
    await expect(sceneFrom(value)).rejects.toThrow(new RegExp(`^${key} "`));
});

test('bytes cannot name a file beside the program', async () => {
  const [file, warnings] = [`${process.pid}.map`, []];
  fs.writeFileSync(file, '1 2 3\n');
  const location = Buffer.from(`a { reset center-mag=0/1/9 map=${file} }`);
  await render({ location, onWarning: (text) => warnings.push(text) }).finally(() => fs.rmSync(file));
  expect(warnings.join()).toContain('not beside it');
});

test("the library refuses the terminal's palette, and its messages name no flag", async () => {
  await expect(render({ palette: 'terminal', fill: true })).rejects.toThrow(/^palette "terminal"/);
  await expect(render({ width: 20_000, height: 5 })).rejects.toThrow(/^width 20000 height 5/);
  const warnings = [];
  await render({ center: '-0.2,0.7', zoom: 1e4, iter: 1, onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/ raise iter$/)]);
});

test.each(['random', 'brooch', 'screensaver', 'navy gold'])(
  'a stray file named %s changes nothing',
  (name) => {
    const cwd = newFolder();
    fs.writeFileSync(`${cwd}/${name}`, 'Re = 0\nIm = 1\nZoom = 9\n');
    const words = [...(name.includes(' ') ? ['--palette'] : []), name, '--seed', '1', '--format', 'json'];
    expect(run(words, { cwd })).toEqual(run(words));
    expect(JSON.parse(run([`./${name}`, '--format', 'json'], { cwd }).stdout).zoom).toBe('9');
  },
);

(isPosix ? describe : describe.skip)('writing', () => {
  const PICTURE = '--size 20x4 --format text';

  test.each(['/dev/stdout', '/dev/fd/1', '/dev/stderr'])('%s adds to a log', (name) => {
    const log = saved('log', 'before\n');
    execFileSync('bash', ['-c', `"$0" "$1" ${PICTURE} --out ${name} >> ${log} 2>&1`, process.execPath, BIN]);
    expect(fs.readFileSync(log, 'utf8')).toBe(`before\n${run(PICTURE).stdout}`);
  });

  test('links and the owner stay', () => {
    const cwd = newFolder();
    fs.symlinkSync('a', `${cwd}/dangling`);
    run(`${PICTURE} --out dangling`, { cwd });
    if (process.getuid() === 0) fs.chownSync(`${cwd}/a`, 1234, 1234);
    const { uid } = fs.statSync(`${cwd}/a`);
    run(`${PICTURE} --out a`, { cwd });
    expect(fs.statSync(`${cwd}/a`).uid).toBe(uid);
    fs.linkSync(`${cwd}/a`, `${cwd}/hard`);
    run(`${PICTURE} --inverse --out a`, { cwd });
    expect(fs.readFileSync(`${cwd}/hard`, 'utf8')).toBe(run(`${PICTURE} --inverse`).stdout);
  });

  test.each(['p', '--palette ./p', '--out p'])('a signal ends the wait of %s for a pipe', (args) => {
    const script = `mkfifo p; timeout -k 20 1 "$0" "$1" ${args}`;
    expect(
      spawnSync('bash', ['-c', script, process.execPath, BIN], { cwd: newFolder(), env: ENV }).status,
    ).toBe(124);
  });

  test('a save that outlasts the explorer shows its progress, and an interrupt says that it is lost', async () => {
    const session = onTerminal('explore --center -0.75,0 --zoom 1e9 --iter 2000000000', { cwd: newFolder() });
    await session.shows(/zoom/);
    session.type('sq');
    await session.shows(/\] \d+%/);
    session.type('\x03');
    expect([await session.ended(), session.text()]).toEqual([130, expect.stringContaining('was not saved')]);
  });
});

test('a short film is not written over a longer one, though its own parts are', () => {
  const cwd = newFolder();
  const film = (args) => run(`animate star --size 8x8 --out a%02d0.png ${args}`, { cwd }).status;
  expect(['--frames 6 --shard 2/2', '--frames 6 --part 1/3', '--frames 5', '--frames 7'].map(film)).toEqual([
    0, 0, 2, 0,
  ]);
});

test.each([30, 60, 100])('a GIF of %i frames a second keeps its length', (fps) => {
  const gif = new GifReader(run(`animate star --size 8x8 --fps ${fps} --duration 1 --format gif`).bytes);
  const delays = Array.from({ length: gif.numFrames() }, (_, frame) => gif.frameInfo(frame).delay);
  expect(Math.min(...delays)).toBeGreaterThanOrEqual(2);
  expect(Math.abs(delays.reduce((sum, delay) => sum + delay) - 100)).toBeLessThanOrEqual(1);
});

test.each([
  ['--center 1/3,1/3 --zoom 1e60', ''],
  ['- --center 1/3,1/3', '0,1 1e60'],
  ['-', 'Re = 1/3\nIm = 1/3\nZoom = 1e60'],
  ['- --zoom 1e60', '1/3+i/3'],
])('the fraction of %s with %j has the figures that the zoom needs', (args, input) => {
  expect(sceneOf(args, { input }).center.re).toMatch(/^0\.3{70}/);
});

test('a centre that PowerShell has rounded is refused only where the zoom needs more', () => {
  const status = (center, zoom) =>
    run(['--center', center, '--zoom', zoom, '--iter', '9', '--format', 'json']).status;
  const rounded = '-0.743643887037159 0.131825904205312';
  expect([status(rounded, '1e9'), status(rounded, '1e20'), status('0 1', '1e20')]).toEqual([0, 2, 0]);
});

test.each([
  [12, 0n],
  [18, 0n],
  [30, 37n],
  [30, -52n],
  [400, 0n],
])('the counts at the tip are right at zoom 1e%i, %i tenths of a column off it', async (digits, off) => {
  const [bits, limit] = [BigInt(8 * digits + 200), 2 * digits + 40];
  const step = (1n << bits) / 2n / 10n ** BigInt(digits);
  const want = Array.from({ length: 128 }, (_, k) => {
    const [re, im] = [
      (-2n << bits) + ((10n * BigInt((k % 16) - 8) + off) * step) / 10n,
      BigInt(4 - (k >> 4)) * step,
    ];
    let [x, y, count] = [0n, 0n, 0];
    for (; x * x + y * y <= 4n << (2n * bits) && count < limit; count++)
      [x, y] = [((x * x - y * y) >> bits) + re, ((2n * x * y) >> bits) + im];
    return count;
  });
  const center = [`${-200n * 10n ** BigInt(digits) + 5n * off}e-${digits + 2}`, 0];
  const { counts } = await field({ center, zoom: `1e${digits}`, width: 16, height: 8, iter: limit });
  expect([...counts]).toEqual(want);
});

test.each([2, 4, 6, 10, 14])('the needle shows in %i rows', async (height) => {
  expect(await render({ center: '-2,0', zoom: 1e6, height })).toMatch(/\S{20}/);
});

test.each(['#606060', '#787878', '#909090', '#a8a8a8'])('a fill shows on %s', async (background) => {
  const cells = await shownCells(await render({ location: 'spiral', fill: true, background }), 80, 24);
  expect(new Set(cells.map(({ bg }) => bg)).size).toBeGreaterThan(60);
});

test('what a .kfr cannot hold, or holds and we cannot draw, is said', () => {
  expect(run('star --coloring stripes --format kfr').stderr).toContain('cannot hold the colouring stripes');
  expect(run('- --size 4x4', { input: 'Re: 0\nIm: 1\nZoom: 9\nColorMethod: 4\n' }).stderr).toContain(
    'ColorMethod 4',
  );
});

test('a file that is named for sixels gets them', () => {
  const cwd = newFolder();
  run('--size 4x2 --out a.six', { cwd });
  expect(fs.readFileSync(`${cwd}/a.six`, 'utf8')).toMatch(/^\x1bP0;1;0q/);
});

test('megabytes of symbols are refused before they are parsed', () => {
  expect(run('-', { input: 'z*'.repeat(5e6) }).stderr).toContain('line 1: too much text');
});
