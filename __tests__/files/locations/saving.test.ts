import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { deflateSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readLocation } from '../../../src/files/locations/files.js';
import { sceneToKfr } from '../../../src/files/locations/kfr-writer.js';
import { sceneToJson } from '../../../src/files/locations/scene-json.js';
import { render } from '../../../src/index.js';
import { COLORINGS } from '../../../src/scene/colorings.js';
import { FRACTALS } from '../../../src/scene/formula.js';
import { parseScene } from '../../../src/scene/scene.js';
import { newFolder, ROOT } from '../../support/command.js';
import { decodePng, pixels } from '../../support/pictures.js';
import { pngWith, SAMPLES } from './samples.js';

const read = (content) => readLocation('saved', undefined, [Buffer.from(content)]);
const decimals = fc
  .tuple(fc.bigInt(-(10n ** 60n), 10n ** 60n), fc.integer({ min: 60, max: 400 }))
  .map(([digits, places]) => `${digits}e-${places}`);
const points = fc.record({ re: decimals, im: decimals });
const view = {
  center: points,
  zoom: fc
    .tuple(fc.integer({ min: 1, max: 1e6 }), fc.nat(9000))
    .map(([digits, power]) => `${digits}e${power}`),
  rotate: fc.nat(3599).map((tenths) => tenths / 10),
  flip: fc.boolean(),
  iter: fc.integer({ min: 1, max: 2e9 }),
};
const palettes = fc.array(
  fc.nat(0xffffff).map((color) => `#${color.toString(16).padStart(6, '0')}`),
  { minLength: 1 },
);
const scenesWith = (optional) =>
  fc.record({ ...view, ...optional }, { requiredKeys: Object.keys(view) }).map(parseScene);

test('JSON round-trips every scene', async () => {
  const rest = {
    fractal: fc.constantFrom(...FRACTALS),
    julia: points,
    coloring: fc.constantFrom(...COLORINGS),
    palette: palettes,
    ramp: fc.constantFrom('fine', ' "\\é░𝐀'),
    inverse: fc.boolean(),
  };
  await fc.assert(
    fc.asyncProperty(scenesWith(rest), async (scene) => {
      expect(await read(sceneToJson(scene))).toEqual(scene);
    }),
  );
});

test('KFR round-trips the view, the formula and the colours', async () => {
  const rest = {
    fractal: fc.constantFrom(...FRACTALS.slice(1)),
    power: fc.integer({ min: 3, max: 8 }),
    palette: palettes,
    threshold: fc.constantFrom(4, 400),
  };
  await fc.assert(
    fc.asyncProperty(scenesWith(rest), async (scene) => {
      expect(await read(sceneToKfr(scene))).toMatchObject(scene);
    }),
  );
});

test('KFR refuses a Julia set', async () => {
  await expect(render({ location: 'rabbit', format: 'kfr' })).rejects.toThrow(/Julia.*json/);
});

const folder = newFolder();
for (const name of ['a.kfr', 'a.mandart']) fs.writeFileSync(`${folder}/${name}`, SAMPLES[name]);

test.each([
  ['the default view', {}],
  ['bounds', { bounds: '-1,0.5,0.2,1', rotate: 20 }],
  ['a deep place', { location: 'speck', coloring: 'histogram', palette: 'red,blue', inverse: true }],
  ['a relative', { fractal: 'burning-ship', samples: 2, coloring: 'distance' }],
  ["a file's colours", { location: pathToFileURL(`${folder}/a.kfr`) }],
  ['MandArt at another size', { location: pathToFileURL(`${folder}/a.mandart`) }],
  ['a centre too long for one JPEG segment', { center: `-0.${'7'.repeat(70_000)},0.2`, zoom: 5 }],
])('an image of %s reopens to the same pixels', async (_name, options) => {
  const sized = { ...options, width: 31, height: 23 };
  const want = await pixels(sized);
  for (const format of ['png', 'jpeg', 'json']) {
    const location = `${folder}/saved`;
    fs.writeFileSync(location, await render({ ...sized, format }));
    expect(await pixels({ location: pathToFileURL(location) })).toEqual(want);
  }
});

const SCENE = '{"version":1,"zoom":"7"}';
test.each([
  ['tEXt', SCENE],
  ['zTXt', `\0${deflateSync(SCENE).toString('latin1')}`],
  ['iTXt', `\0\0en\0name\0${SCENE}`],
  ['iTXt', `\x01\0\0\0${deflateSync(SCENE).toString('latin1')}`],
])('a scene that a tool has moved to a %s chunk is found', async (type, data) => {
  expect(await read(pngWith(type, `mandel-ascii\0${data}`))).toEqual({ zoom: '7' });
});

test('editing the centre of a saved scene wins over its bounds', async () => {
  const saved = JSON.parse(await render({ bounds: '0,2,0,1', format: 'json' }));
  expect(await read(JSON.stringify({ ...saved, zoom: '9' }))).toMatchObject({
    center: { re: '1', im: '0.5' },
    zoom: '9',
    bounds: undefined,
  });
});

// These files were saved by format version 1. They must open for good: never remake them.
test('a version 1 scene opens whole', async () => {
  const file = `${ROOT}/__tests__/fixtures/scene-v1.json`;
  const { version, ...scene } = JSON.parse(fs.readFileSync(file, 'utf8'));
  expect(version).toBe(1);
  expect(await readLocation(file)).toEqual(scene);
});

test.each(['png', 'jpg'])('a version 1 %s gives the picture that it holds', async (type) => {
  const want = decodePng(fs.readFileSync(`${ROOT}/__tests__/fixtures/scene-v1.png`));
  expect(await pixels({ location: pathToFileURL(`${ROOT}/__tests__/fixtures/scene-v1.${type}`) })).toEqual(
    want,
  );
});
