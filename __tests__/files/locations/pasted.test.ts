import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readLocation } from '../../../src/files/locations/files.js';
import { InputError } from '../../../src/index.js';
import { newFolder, run } from '../../support/command.js';

/** The scene or the error, and the warnings. */
async function open(text, name = 'standard input') {
  const warnings = [];
  const outcome = await readLocation(name, { onWarning: (message) => warnings.push(message) }, [
    Buffer.from(text),
  ]).catch((error) => error);
  return { outcome, warnings };
}

const digits = fc.stringMatching(/^[1-9]\d{12,60}[1-9]$/, { size: 'max' });
const coordinate = fc
  .tuple(fc.constantFrom('', '-'), fc.constantFrom('0', '1'), digits)
  .map(([sign, whole, rest]) => `${sign}${whole}.${rest}`);
const locations = fc.record({ re: coordinate, im: coordinate, depth: fc.integer({ min: 6, max: 900 }) });
const grouped = (text) => text.replace(/(?<=\.(\d{3})+)(?=\d)/g, ' ');
const wrapped = (text, joint = '\n') => `${text.slice(0, 12)}${joint}${text.slice(12)}`;
const sum = (re, im) => `${re} ${im.startsWith('-') ? '− ' : '+ '}${im.replace('-', '')}i`;

const LAYOUTS = [
  ({ re, im, depth }) => `Re = ${re}\nIm = ${im}\nZoom = 1e${depth}\n`,
  ({ re, im, depth }) => `REAL: ${re}\nIMAGINARY: ${im}i\nMagnification: 10^${depth}\nIterations: 1,000\n`,
  ({ re, im, depth }) => `Re: ${wrapped(re)}\nIm: ${wrapped(im)}\nRadius: 2e-${depth}\n`,
  ({ re, im, depth }) => `My best one\n\n**Re:**\n${re}\n**Im:**\n${im}\n> Zoom: 1 × 10^${depth}\n`,
  ({ re, im, depth }) => `x=${re}, y=${im}, size=4e-${depth}`,
  ({ re, im, depth }) => `${sum(grouped(re), grouped(im))} @ 4e-${depth}\n`,
  ({ re, im, depth }) => `Centre: (${re}, ${im})\nzoom 1E${depth}\n`,
  ({ re, im, depth }) => `${re},${im} 1e${depth}\n`,
  ({ re, im, depth }) => `Look:\n\`\`\`toml\nreal = "${re}"\nimag = ${im}\nzoom = 1e${depth}\n\`\`\`\n`,
  ({ re, im, depth }) =>
    `program = "fraktaler-3"\nlocation = { real = ${re}, imag = "${im}", zoom = 1e${depth} }\n`,
  ({ re, im, depth }) =>
    `# mine\n[location]\nreal = ${re}\nimag = ${im} # up\nzoom = 1E${depth}\ndepth = 900\n`,
  ({ re, im, depth }) => `Re: ${wrapped(re)}\r\nIm: ${im}\r\nZoom: 1E${depth}\r\nIterDiv: 1\r\n`,
  ({ re, im, depth }) => `a { reset center-mag=${wrapped(re, '\\\n  ')}/${im}/5e${depth - 1}\n}\n`,
];
const exactly = ({ re, im, depth }) => ({ center: { re, im }, zoom: `1e${depth}` });

test.each(LAYOUTS.map((layout) => [layout({ re: '0.5', im: '0.25', depth: 9 }), layout]))(
  '%j keeps every digit',
  async (_text, layout) => {
    await fc.assert(
      fc.asyncProperty(locations, async (location) => {
        expect(await open(layout(location))).toMatchObject({ outcome: exactly(location), warnings: [] });
      }),
      { numRuns: 25 },
    );
  },
);

/** Each takes the lines of a text and the index of one, and changes no digit. */
const DAMAGE = [
  (lines, at) => lines.with(at, lines[at].replace(/[a-z]{2,}/i, 'qq$&')),
  (lines, at) => lines.with(at, lines[at].replace(/[:=]/, ' ')),
  (lines, at) => lines.with(at, lines[at].replace(/\.\d{6}/, '$&\n')),
  (lines, at) => lines.with(at, lines[at].replace(/\.\d{6}/, '$&\n\n')),
  (lines, at) => lines.with(at, lines[at].replace(/\.\d{6}/, '$& ')),
  (lines, at) => lines.with(at, lines[at].replace(/\.\d{6}/, '$&...')),
  (lines, at) => lines.with(at, lines[at].replace(/zoom/i, 'scale')),
  (lines, at) => (/^\d/.test(lines[at]) || /\\$/.test(lines[at]) ? lines : lines.toSpliced(at, 1)),
  (lines, at) => lines.toSpliced(at, 0, 'Found at 3 in the morning'),
];

test('a damaged location opens exactly, or is refused or warned about', async () => {
  await fc.assert(
    fc.asyncProperty(
      locations,
      fc.constantFrom(...LAYOUTS),
      fc.constantFrom(...DAMAGE),
      fc.nat(),
      async (location, layout, damage, at) => {
        const lines = layout(location).split('\n');
        const text = damage(lines, at % lines.length).join('\n');
        const { outcome, warnings } = await open(text);
        if (!(outcome instanceof InputError) && warnings.length === 0)
          expect({ text, ...outcome }).toMatchObject({ text, ...exactly(location) });
      },
    ),
    { numRuns: 2000 },
  );
});

test.each([
  ['Re: 0\nIm: 1\nScale: 5\n', /line 3: Scale.*give Zoom/],
  ['Re: 0\nIm: 1\nRe: 2\n', /line 3: a second, different re/],
  ['Re: 0\nIm: 1\nExtent: 0.1\n', /line 3 "Extent" is not understood/],
  ['Re: 0\nZoom: 5\n', /Im is missing/],
  ['Re: 0\nIm: 1\nZoom: 1,000\n', /thousands separator/],
  ['-0.75,0.113 500\n', /may be a zoom or part of the number/],
  ['real = "0"\nimag = "1"\nradius = "1e-5"\n', /"radius" is no key/],
  ['Re: 0\nIm: 1\nMagnification: 9\nIterDiv: 1\n', /"magnification" is no key/],
])('%j is refused with %s', async (text, message) => {
  expect((await open(text)).outcome.message).toMatch(message);
});

test('with no limit, one is chosen for the view', async () => {
  expect((await open('Re: 0\nIm: 1\nZoom: 1e9\n')).outcome.iter).toBeUndefined();
});

test('a printed command is read from standard input, with its display, and writes no file', () => {
  const [input, size] = ['$ npx mandel-ascii star \\\n --display braille --out stolen.png\n', '--size 20x6'];
  expect(run(`- ${size}`, { input, cwd: newFolder() })).toMatchObject({
    stdout: run(`star --display braille ${size}`).stdout,
    stderr: 'mandel-ascii: standard input: ignored: --out\n',
  });
});
