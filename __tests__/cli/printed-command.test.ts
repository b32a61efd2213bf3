import { execFileSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { commandFor, flagsShowing } from '../../src/cli/input/printed-command.js';
import { shellLine, shellWords } from '../../src/cli/input/shell.js';
import { readTypedLocation } from '../../src/cli/input/typed-location.js';
import { SAMPLES } from '../files/locations/samples.js';
import { isPosix, run } from '../support/command.js';
import { pathOf } from '../support/programs.js';

test.each(['bash', 'zsh', 'fish'].filter((shell) => isPosix && pathOf(shell)))(
  '%s gets back exactly the words that were quoted',
  (shell) => {
    const words = fc.sample(fc.string({ unit: fc.constantFrom(...'a -=$`\'"\\;#~*!é%') }), 200);
    const line = shellLine(words);
    const echoed = execFileSync(shell, ['-c', `printf '%s\\0' ${line}`], { encoding: 'utf8' });
    expect([echoed.split('\0').slice(0, -1), shellWords(line)]).toEqual([words, words]);
  },
);

test('a printed command reads back as its scene', async () => {
  const scene = {
    center: { re: '-1.5', im: '0.25' },
    zoom: '1e9',
    rotate: 15,
    flip: false,
    fractal: 'burning-ship',
    iter: 77,
    ramp: " it's",
    palette: ['#000000', '#ff0000'],
    inverse: true,
  };
  expect(await readTypedLocation(commandFor(scene, {}, { base: {} }, 'linux'))).toEqual(scene);
});

test('a file is named when it holds what no flag can say', () => {
  const base = { palette: ['#000000'], cycle: { period: 3 } };
  expect(commandFor({ ...base, zoom: '5' }, {}, { location: 'my place.kfr', base }, 'linux')).toBe(
    "mandel-ascii 'my place.kfr' --center -0.75,0 --zoom 5",
  );
});

test.each(['a.kfr', 'a.par', 'a.mandart'])(
  'the command for a %s from standard input draws its pixels',
  async (name) => {
    const scene = await readTypedLocation(SAMPLES[name]);
    const words = shellWords(commandFor(scene, {}, { location: '-', base: scene })).slice(1);
    const ppm = ['--size', '24x16', '--format', 'ppm'];
    expect(run([...words, ...ppm]).bytes).toEqual(run(['-', ...ppm], { input: SAMPLES[name] }).bytes);
  },
);

test.each([
  [{ display: 'kitty', depth: 24 }, '--display auto'],
  [{ display: 'half', depth: 24 }, '--display half'],
  [{ display: 'ascii', depth: 24 }, '--color=always'],
  [{ display: 'ascii', depth: 24, isFilled: true }, '--fill'],
])('a screen of %j is printed as %s', (config, words) => {
  expect(commandFor({}, flagsShowing(config, {}, true), { base: {} })).toMatch(
    new RegExp(`zoom 2 ${words}$`),
  );
});

test('a switch that undoes the file is printed', () => {
  const base = { cycle: { period: 3 }, inverse: true };
  expect(commandFor({ ...base, inverse: false }, {}, { location: 'a.json', base })).toMatch(/ --no-inverse$/);
});

test.each([
  ['-0.5, 0.6 1e3', { center: { re: '-0.5', im: '0.6' }, zoom: '1000' }],
  [' Star ', { zoom: '150' }],
  [SAMPLES['a.kfr'], { zoom: '25000', flip: true }],
  [SAMPLES['a.toml'], { zoom: '25000', flip: true }],
])('the prompt understands %j', async (text, scene) => {
  expect(await readTypedLocation(text)).toMatchObject(scene);
});
