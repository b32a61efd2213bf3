import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import { newField } from '../../../src/escape/field.js';
import { readLocation } from '../../../src/files/locations/files.js';
import { shaderFor } from '../../../src/render/coloring/colorings.js';
import { toHex } from '../../../src/scene/colors.js';
import { asFlag, spellOptions } from '../../../src/scene/errors.js';
import { framingOf, pointAt } from '../../../src/scene/view.js';
import { newFolder } from '../../support/command.js';
import { agreement, escapeCount, overGrid } from '../../support/oracles.js';
import { pixels } from '../../support/pictures.js';

const read = (text, options = {}) => readLocation('a.par', options, [Buffer.from(text)]);
const entry = (keys) => read(`a { reset ${keys} }`);
const near = ({ re, im }) => [Number(re), Number(im)].map((part) => expect.closeTo(part, 6));

test.each([
  [1, 0, 0],
  [1, 30, 0],
  [-1, 30, 0],
  [2, -50, 0],
  [-0.7, 200, 25],
])(
  'xmag %d, rotation %d and skew %d put the same point under each pixel, by centre or by corners',
  async (xmag, rotation, skew) => {
    // Fractint's formula, for a place u and v from −1 to 1 on its 4:3 screen.
    function at(u, v) {
      const [x, y] = [((4 / 3) * u) / (10 * xmag) + (v / 10) * Math.tan((skew * Math.PI) / 180), v / 10];
      const [cos, sin] = [Math.cos((rotation * Math.PI) / 180), Math.sin((rotation * Math.PI) / 180)];
      return [-0.5 + x * cos + y * sin, 0.25 + y * cos - x * sin];
    }
    const [topLeft, bottomRight, bottomLeft] = [at(-1, 1), at(1, -1), at(-1, -1)];
    const corners = [topLeft[0], bottomRight[0], bottomRight[1], topLeft[1], ...bottomLeft].join('/');
    for (const view of [`center-mag=-0.5/0.25/10/${xmag}/${rotation}/${skew}`, `corners=${corners}`])
      expect(at(0.5, -1)).toEqual(near(pointAt(framingOf(await entry(view)), 1 / 3, -0.5)));
  },
);

test('inline colours have six bits, and <n> fills in between', async () => {
  const { palette, interior } = await entry('corners=0/4/0/3 inside=0 colors=z00000<2>9`a');
  expect([interior, ...palette.slice(0, 5)]).toEqual([
    '#ff0000',
    '#000000',
    '#0c3034',
    '#186565',
    '#24969a',
    '#a2a2a2',
  ]);
});

test('a count picks its colour from the .map beside the file', async () => {
  const folder = newFolder();
  fs.writeFileSync(`${folder}/ramp.map`, Array.from({ length: 256 }, (_, k) => `0 0 ${k}\n`).join(''));
  fs.writeFileSync(
    `${folder}/a.par`,
    'a { reset type=mandel center-mag=-0.75/0/1 maxiter=900 inside=0 colors=@RAMP.MAP }',
  );
  const want = overGrid(40, 30, (i, j) => escapeCount(-0.75 + (i - 20) / 15, (15 - j) / 15, 900));
  const got = await pixels({ location: pathToFileURL(`${folder}/a.par`), width: 40, height: 30 });
  expect(
    agreement(
      got,
      want.map((n) => (n === 900 ? 0 : ((Math.max(1, n - 1) - 1) % 255) + 1)),
    ),
  ).toBeGreaterThan(0.99);
});

test('logmap squeezes all counts into one turn of the palette', async () => {
  const palette = Array.from({ length: 255 }, (_, k) => toHex([0, 0, k + 1]));
  const scene = { coloring: 'smooth', iter: 10_010, palette, indexing: { delay: 0, logmap: 10 } };
  const field = newField(4, ['fractions']);
  field.counts.set([5, 11, 15, 1010]);
  const shade = shaderFor({ scene, medium: 'pixels' });
  // ln 1000 / ln 10000 = 3/4 of 254 colours.
  expect([0, 1, 2, 3].map((sample) => shade(field, sample) & 255)).toEqual([1, 1, 5, 191]);
});

test('of several entries the first is drawn and the others are named', async () => {
  const text =
    '; mail {\nfrm:x { reset=1 }\nOne { reset corners=0/4/0/3 }\nTwo of them\n{ reset type=julia params=0.1/-0.2 center-mag=0/0/1 }';
  const warnings = [];
  await read(text, { onWarning: (message) => warnings.push(spellOptions(message, asFlag)) });
  expect(warnings).toEqual(['a.par: drew "One"; --entry also takes "Two of them"']);
  expect(await read(text, { entry: 'two of them' })).toMatchObject({ julia: { re: '0.1', im: '-0.2' } });
});

test.each([
  ['type=formula', /type "formula"/],
  ['type=mandel params=0.1/0', /perturbation/],
  ['type=manzpower params=0/0/2.5/0', /power 2.5/],
  ['invert=1/0/0', /invert/],
  ['center-mag=0/0/1.#INF', /1.#INF/],
])('%s is refused by name', async (keys, message) => {
  await expect(entry(keys)).rejects.toThrow(message);
});
