import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { InputError } from '../../src/index.js';
import { readLocation, readPaletteFile } from '../../src/locations/files.js';
import { gridOf } from '../../src/sampling/grid.js';
import { CENTER, SAMPLES } from './samples.js';

const read = (name, content, warn?) => readLocation(name, warn, [Buffer.from(content)]);
const { 'a.kfr': KFR, 'a.f3.toml': F3, 'a.toml': RUST, 'a.xpf': XPF } = SAMPLES;

test.each([
  [
    'a.kfr',
    {
      rotate: 30,
      flip: true,
      palette: ['#0000ff', '#800000'],
      cycle: { period: 512, offset: 0.25, curve: 'linear', blend: 'cosine' },
    },
  ],
  ['a.f3.toml', { rotate: 330, flip: false, threshold: 625 ** 2 }],
  ['a.toml', { rotate: 30, flip: true, palette: ['#ff0000', '#000080'] }],
  ['a.xpf', { rotate: 330, flip: true, aspect: 1.25 }],
  ['a.json', { rotate: 30, flip: false }],
])('%s gives the view that its author saw', async (name, own) => {
  const warnings = [];
  expect(await read(name, SAMPLES[name], (message) => warnings.push(message))).toMatchObject({
    center: CENTER,
    zoom: '25000',
    iter: 900,
    ...own,
  });
  expect(warnings).toEqual([]);
});

test.each([
  [
    'an old angle in radians',
    'a.kfr',
    `${KFR.replace('RotateAngle: 30', `Rotate: ${Math.PI / 2}`)}`,
    { rotate: 270 },
  ],
  ['the high bailout', 'a.kfr', `${KFR}BailoutRadiusPreset: 0\r\n`, { threshold: 1e8 }],
  ['square roots', 'a.kfr', `${KFR}ColorMethod: 1\r\n`, { cycle: { curve: 'sqrt' } }],
  ['a very wide view', 'a.xpf', `${XPF}(view 0 0 7 1)`, { zoom: '1', aspect: 1.75 }],
  ['the Burning Ship', 'a.toml', `${RUST}\nfractal_type = "burningship"`, { fractal: 'burning-ship' }],
  ['+Im up', 'a.kfr', `${KFR}ImagPointsUp: 1\r\n`, { flip: false }],
  ['a repeated key', 'a.kfr', `${KFR}Zoom: 7\r\n`, { zoom: '25000' }],
  ['a cubic ship', 'a.kfr', `${KFR}FractalType: 1\r\nPower: 3\r\n`, { fractal: 'burning-ship', power: 3 }],
  [
    'a formula and nothing else',
    'a.kfr',
    'FractalType: 4\r\n',
    { fractal: 'tricorn', center: { re: '0', im: '0' }, zoom: '1' },
  ],
  ['a reflection', 'a.f3.toml', `${F3}reflect = true\n`, { flip: true, rotate: 330 }],
  ['nothing but defaults', 'a.f3.toml', 'program = "fraktaler-3"\n', { zoom: '1', iter: 1024 }],
  ['a ship', 'a.f3.toml', `${F3}[[formula]]\nabs_x = true\nabs_y = true\n`, { fractal: 'burning-ship' }],
  [
    'opcodes',
    'a.f3.toml',
    `${F3}[[formula]]\nopcodes = "negy store sqr mul add"\n`,
    { fractal: 'tricorn', power: 3 },
  ],
  ['a Julia set', 'a.xpf', `${XPF}(juliaseed 0.25 -0.5)(julia #t)`, { julia: { re: '0.25', im: '-0.5' } }],
  ['a seed alone', 'a.xpf', `${XPF}(juliaseed 0.25 -0.5)`, { julia: undefined }],
  [
    'a formula, which resets the view',
    'a.xpf',
    `${XPF}(formula 'mandel4)`,
    { power: 4, zoom: '1.6', rotate: 0, iter: 900 },
  ],
])('a file with %s', async (_what, name, content, scene) => {
  expect(await read(name, content)).toMatchObject(scene);
});

describe.each(Object.entries(SAMPLES))('%s', (name, text) => {
  const unix = text.replaceAll('\r', '');
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');

  test.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16', utf16],
    ['UTF-16 with no mark', utf16.subarray(2)],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['CRLF', unix.replaceAll('\n', '\r\n')],
    ['CR', unix.replaceAll('\n', '\r')],
    ['blank lines and stray spaces', `\n \n  ${unix.replaceAll('\n', ' \t\n\n  ')}`],
    ['capitals', name === 'a.json' ? text.replace('25000', '2.5E4') : text.toUpperCase()],
    ['signs and padding', text.replace(/e0*4\b/i, 'e+004').replace(/([" ])0\.1318/, '$1+0.1318')],
  ])('reads the same with %s, under any name', async (_how, content) => {
    expect(await read('my place.txt', content)).toEqual(await read(name, text));
  });

  test('is read or refused in one line, however it is damaged', async () => {
    const junk = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 3 }),
      fc.constantFrom('e999999', '-', '"', '\n', '[', '(', '0', ',', '\x1b[2J', 'null'),
    );
    const edits = fc.array(fc.tuple(fc.nat(text.length), fc.oneof(fc.nat(3), fc.nat(300)), junk), {
      minLength: 1,
      maxLength: 3,
    });
    await fc.assert(
      fc.asyncProperty(edits, async (changes) => {
        const damaged = changes.reduce(
          (held, [at, cut, added]) => held.slice(0, at) + added + held.slice(at + cut),
          text,
        );
        const outcome = await read(name, damaged)
          .then((scene) => gridOf(scene, { width: 4, height: 4, aspect: 1 }).stepY)
          .catch((error) => error);
        expect(
          outcome instanceof InputError
            ? /^a\.\P{Cc}{5,400}$/u.test(outcome.message)
            : outcome > 0 && outcome < Infinity,
        ).toBe(true);
      }),
      { numRuns: 300 },
    );
  });
});

test.each(
  [
    ['a.kfr', `${KFR}FractalType: 3\r\n`, /Celtic/],
    ['a.kfr', `${KFR}SeedR: 0.1\r\n`, /SeedR/],
    ['a.kfr', `${KFR}Power: 9\r\n`, /Power 9/],
    ['a.kfr', KFR.slice(0, 20), /Im is missing/],
    ['a.kfr', KFR.slice(0, 60), /Zoom is missing/],
    ['a.kfr', KFR.replace('2.50e004', 'deep'), /Zoom "deep"/],
    ['a.f3.toml', `${F3}exponential_map = true\n`, /exponential_map/],
    ['a.f3.toml', `${F3}[[formula]]\nabs_x = true\n`, /abs_x/],
    ['a.f3.toml', `${F3}[[formula]]\n[[formula]]\npower = 3\n`, /hybrid/],
    ['a.f3.toml', F3.slice(0, 60), /line \d/],
    ['a.toml', `${RUST}\nfractal_type = "newton"`, /newton/],
    ['a.toml', `real = ${'['.repeat(5000)}`, /line 1/],
    ['a.xpf', `${XPF}(formula 'phoenix)`, /phoenix/],
    ['a.xpf', `${XPF}(plane 1)`, /plane 1/],
    ['a.xpf', `${XPF}(perturbation 0 0.1)`, /perturbation/],
    ['a.xpf', XPF.slice(0, -5), /line 8.*not closed/],
    ['a.mandart', '{"xCenter": 1}', /is missing/],
    ['a.json', '{"version": 2}', /version 2 is newer/],
    ['a.json', `{"a":\n${'['.repeat(1e6)}`, /line 2: nested/],
    ['a.json', '{\n"zoom": 2\n"iter": 9\n}', /line 3: the JSON is damaged/],
    ['a.json', '{\n"zoom": NaN,\n"iter": 9\n}', /line 2: the JSON is damaged/],
    ['a.json', '{\n"palette": [\n"red",\n],\n"iter": 9\n}', /line 4: the JSON is damaged/],
    ['a.json', '{\n"zoom": 2,\n"iter":\n\n', /line 3: the JSON is damaged/],
    ['a.json', '{"name": "a package"}', /no "center"/],
    ['a.kfr', ' \n', /empty/],
    ['a.kfr', Buffer.from([1, 2, 3, 0, 0]), /binary/],
    ['a.kfr', Buffer.alloc(17 * 2 ** 20, 'Re: 1\n'), /16 MB/],
    ['a.png', Buffer.from('\x89PNG\r\n\x1a\n\0\0', 'latin1'), /cut short/],
    ['notes', 'hello', /not a location/],
  ].map(([name, content, message]) => [name, message, content]),
)('%s is refused with %s', async (name, message, content) => {
  await expect(read(name, content)).rejects.toThrow(message);
});

test('all that cannot be honoured makes one warning', async () => {
  const warnings = [];
  const scene = await read(
    'a\x1b.kfr',
    `Iterations: 10000000000\nSlopes: 1\nStretchAmount: 2\n${KFR}`,
    (message) => warnings.push(message),
  );
  expect(scene.iter).toBe(2e9);
  expect(warnings).toEqual(['a\\u001b.kfr: Iterations capped at 2000000000; ignored: slopes, skew']);
});

test.each([
  ['a.map', '  0   0 255  blue\r\n128 0 0\r\n\x1a'],
  ['a.gpl', 'GIMP Palette\nName: Two\nColumns: 2\n# remark\n  0   0 255\tBlue\n128   0   0\tMaroon\n'],
  ['a.kfp', `${KFR}FractalType: 3\r\n`],
])('the palette %s is read', async (name, content) => {
  expect((await readPaletteFile(name, [Buffer.from(content)])).palette).toEqual(['#0000ff', '#800000']);
});

test('a bad palette names its line', async () => {
  await expect(readPaletteFile('a.map', [Buffer.from('0 0 0\n1 2 300\n')])).rejects.toThrow(
    /a\.map: line 2: "300"/,
  );
});
