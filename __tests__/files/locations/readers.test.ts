import { describe, expect, test } from '@jest/globals';
import { readLocation } from '../../../src/files/locations/files.js';
import { sceneToKfr } from '../../../src/files/locations/kfr-writer.js';
import { CENTER, pngWith, SAMPLES } from './samples.js';

const read = (name, content, warn?) => readLocation(name, { onWarning: warn }, [Buffer.from(content)]);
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
  ['a.ini', {}],
  ['a.par', { rotate: 30, flip: false }],
  ['a.txt', {}],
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
  [
    'a hybrid that is the ship',
    'a.kfr',
    `${KFR}UseHybridFormula: 1\r\nHybridFormula: 0/1|1,1,0,0,3,1,0;0,0,0,0,0,0,0;0`,
    { fractal: 'burning-ship', power: 3 },
  ],
  [
    'a mirrored ship',
    'a.f3.toml',
    `${F3}[[formula]]\nopcodes = "absx absy negy sqr add"`,
    { center: { im: `-${CENTER.im}` }, flip: true },
  ],
  ['an inside colour', 'a.xpf', `${XPF}(palettecolors "102030" "ffffff")`, { interior: '#102030' }],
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
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['CRLF', unix.replaceAll('\n', '\r\n')],
    ['CR', unix.replaceAll('\n', '\r')],
    ['blank lines and stray spaces', `\n \n  ${unix.replaceAll('\n', ' \t\n\n  ')}`],
    ['capitals', name === 'a.json' ? text.replace('25000', '2.5E4') : text.toUpperCase()],
    ['signs and padding', text.replace(/e0*4\b/i, 'e+004').replace(/([" ])0\.1318/, '$1+0.1318')],
  ])('reads the same with %s, under any name', async (_how, content) => {
    expect(await read('my place.txt', content)).toEqual(await read(name, text));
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
    ['a.json', `{"a":\n${'['.repeat(1e6)}`, /line 2: too much/],
    ['a.json', `{"a":${'['.repeat(40)}${']'.repeat(40)}}`, /nested more than 32/],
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
  const scene = await read('a\x1b.kfr', `Iterations: 10000000000\nSlopes: 1\nFlat: 1\n${KFR}`, (message) =>
    warnings.push(message),
  );
  expect(scene.iter).toBe(2e9);
  expect(warnings).toEqual(['a\\u001b.kfr: Iterations capped at 2000000000; ignored: flat colouring']);
});

test('a skewed view is read and written with its stretch', async () => {
  const scene = await read('a.kfr', `${KFR}StretchAmount: 2\r\nStretchAngle: 20\r\n`);
  expect(scene.stretch).toEqual({ factor: 4, angle: 20 });
  expect((await read('b.kfr', sceneToKfr(scene))).stretch).toEqual(scene.stretch);
});

test.each([
  ['a.kfr', `${KFR}Smooth: 0\r\n`, /Smooth: 0/],
  ['a.xpf', `${XPF}(palette 1 77 0)`, /palette made from a seed/],
])('%s says what it drops', async (name, content, warning) => {
  const warnings = [];
  await read(name, content, (message) => warnings.push(message));
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ['Comment', KFR, '25000'],
  ['Comment', F3, '25000'],
  ['Metadata', XPF, '25000'],
  [
    'XML:com.adobe.xmp',
    '<li>imageHeight is 500 &#xA;scale is 250.0 &#xA;xCenter is -0.5 &#xA;yCenter is 0.0 &#xA;</li>',
    '2',
  ],
  [
    'XML:com.adobe.xmp',
    '<li>height is 500 &#xA;magnification_scale is 250.0 &#xA;horizontal_xCenter is -0.5 &#xA;vertical_yCenter is 0.0 &#xA;</li>',
    '2',
  ],
])("another program's PNG opens from its %s", async (keyword, text, zoom) => {
  expect(await read('a.png', pngWith('tEXt', `${keyword}\0${text}`))).toMatchObject({ zoom });
});
