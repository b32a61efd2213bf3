// FUZZ_RUNS=100000 npm test -- fuzz makes this a long run.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readTypedLocation } from '../../../src/cli/input/typed-location.js';
import { readLocation } from '../../../src/files/locations/files.js';
import { sceneToJson } from '../../../src/files/locations/scene-json.js';
import { readPaletteFile } from '../../../src/files/palettes/read-palette.js';
import { InputError } from '../../../src/index.js';
import { gridOf } from '../../../src/sampling/grid.js';
import { asKey } from '../../../src/scene/errors.js';
import { parseScene } from '../../../src/scene/scene.js';
import { expandShorthands } from '../../../src/scene/shorthands.js';
import { PALETTE_SAMPLES, pngWith, SAMPLES } from './samples.js';

const numRuns = Number(process.env.FUZZ_RUNS ?? 300);
const junk = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 3 }),
  fc.constantFrom(
    ...'e999999 - " \n [ ( 0 , \x1b[2J null { } / \\\n < ^ @ = : ``` i 1e-99999 ²'.split(' '),
    ' ',
  ),
);
const damaged = (text) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.oneof(fc.nat(3), fc.nat(300)), junk), {
      minLength: 1,
      maxLength: 3,
    })
    .map((edits) =>
      edits.reduce((held, [at, cut, added]) => held.slice(0, at) + added + held.slice(at + cut), text),
    );

function isUsable(scene) {
  // What is read must be a scene that can be saved and opened again.
  const { stepY } = gridOf(parseScene(JSON.parse(sceneToJson(scene))), { width: 4, height: 4, aspect: 1 });
  return stepY > 0 && stepY < Infinity;
}

const PARSERS = [
  ...Object.entries(SAMPLES).map(([name, text]) => [
    name,
    text,
    (input) => readLocation(name, {}, [Buffer.from(input)]),
  ]),
  ...Object.entries(PALETTE_SAMPLES).map(([name, text]) => [
    name,
    text,
    (input) => readPaletteFile(name, undefined, [Buffer.from(input)]),
  ]),
  [
    'a.png',
    pngWith('tEXt', `Comment\0${SAMPLES['a.kfr']}`).toString('latin1'),
    (input) => readLocation('a.png', {}, [Buffer.from(input, 'latin1')]),
  ],
  [
    'a.jpg',
    '\xff\xd8\xff\xfe\0\x19mandel-ascii {"zoom":2}\xff\xda\0\0',
    (input) => readLocation('a.jpg', {}, [Buffer.from(input, 'latin1')]),
  ],
  [
    'a point',
    '(−1.769 110 + 2 × 10^-3 i) @ 2^-9',
    async (center) => parseScene(expandShorthands({ center }, asKey)),
  ],
  ['a command', "mandel-ascii star -qz 9 --ramp $'a\\u0062' --julia=0,1", readTypedLocation],
];

test.each(PARSERS)(
  '%s is read or refused in one line, however it is damaged',
  async (_name, text, read) => {
    await fc.assert(
      fc.asyncProperty(damaged(text), async (input) => {
        const outcome = await read(input).catch((error) => error);
        if (outcome instanceof InputError) expect(outcome.message).toMatch(/^\P{Cc}{5,600}$/u);
        else expect(outcome instanceof Error ? outcome : isUsable(outcome)).toBe(true);
      }),
      { numRuns },
    );
  },
  3_600_000,
);

const PIECES = [
  ...'|(){}[]*_$\\^z=:,.-+ 1i\n"',
  'a: ',
  'Re: ',
  'z^2',
  ' + c',
  'Julia ',
  'order 4 ',
  'Mandelbrot ',
  'c = ',
  '\\bar{',
];
const repeated = fc.tuple(
  fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 }),
  fc.constantFrom('', 'z ', 'Re: ', 'Formula: '),
);

// A reader that took quadratic time over a megabyte would not end before the test is given up.
test('a megabyte of any repeated marks is read or refused', async () => {
  await fc.assert(
    fc.asyncProperty(repeated, async ([pieces, start]) => {
      const text = start + pieces.join('').repeat(2 ** 20 / pieces.join('').length);
      const outcome = await readLocation('a', {}, [Buffer.from(text)]).catch((error) => error);
      expect(outcome instanceof InputError || (outcome instanceof Error ? outcome : isUsable(outcome))).toBe(
        true,
      );
    }),
    { numRuns: Math.ceil(numRuns / 10) },
  );
});

test('words and marks in any order are read or refused', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }), async (pieces) => {
      const outcome = await readLocation('a', {}, [
        Buffer.from(`${pieces.join('')}\nx = 0\ny = 1\nzoom = 9`),
      ]).catch((error) => error);
      expect(outcome instanceof InputError || (outcome instanceof Error ? outcome : isUsable(outcome))).toBe(
        true,
      );
    }),
    { numRuns: 5 * numRuns },
  );
});
