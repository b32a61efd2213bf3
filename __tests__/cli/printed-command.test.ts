import { execFileSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { commandFor, shellWord } from '../../src/cli/input/printed-command.js';
import { readTypedLocation } from '../../src/cli/input/typed-location.js';
import { SAMPLES } from '../locations/samples.js';
import { isPosix } from '../support/command.js';

(isPosix ? test : test.skip)(
  'a shell gets back exactly the words that were quoted, and no control is printed',
  () => {
    const words = fc.sample(fc.string({ unit: fc.constantFrom(...'a -=$`\'"\\;#~*!é\n\x1b') }), 200);
    const line = words.map(shellWord).join(' ');
    expect(line).not.toMatch(/\p{Cc}/u);
    expect(
      execFileSync('bash', ['-c', `printf '%s\\0' ${line}`], { encoding: 'utf8' })
        .split('\0')
        .slice(0, -1),
    ).toEqual(words);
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
  expect(await readTypedLocation(commandFor(scene, { base: {} }, [], 'linux'))).toEqual(scene);
});

test('a file is named when it holds what no flag can say', () => {
  const base = { palette: ['#000000'], cycle: { period: 3 } };
  expect(commandFor({ ...base, zoom: '5' }, { location: 'my place.kfr', base }, [], 'linux')).toBe(
    "mandel-ascii 'my place.kfr' --center -0.75,0 --zoom 5",
  );
});

test('a switch that undoes the file is printed', () => {
  const base = { cycle: { period: 3 }, inverse: true };
  expect(commandFor({ ...base, inverse: false }, { location: 'a.json', base })).toMatch(/ --no-inverse$/);
});

test.each([
  ['-0.5, 0.6 1e3', { center: { re: '-0.5', im: '0.6' }, zoom: '1000' }],
  [' Star ', { zoom: '150' }],
  [SAMPLES['a.kfr'], { zoom: '25000', flip: true }],
  [SAMPLES['a.toml'], { zoom: '25000', flip: true }],
])('the prompt understands %j', async (text, scene) => {
  expect(await readTypedLocation(text)).toMatchObject(scene);
});
