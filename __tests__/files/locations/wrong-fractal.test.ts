// Text and files that could pass for another fractal, or another place.
import { expect, test } from '@jest/globals';
import { readLocation } from '../../../src/files/locations/files.js';
import { field, InputError } from '../../../src/index.js';
import { asFlag, asKey, spellOptions } from '../../../src/scene/errors.js';
import { run } from '../../support/command.js';
import { agreement, overGrid } from '../../support/oracles.js';

const open = (text, name = 'standard input') => readLocation(name, {}, [Buffer.from(text)]);
const PLACE = 'Re = -1.762\nIm = -0.028\nZoom = 80\n';
const formulaOf = ({ fractal, power, julia }) => ({ fractal, power, julia });
const ship = { fractal: 'burning-ship' };
const dragon = { julia: { re: '-0.8', im: '0.156' } };

test.each([
  ['Fractal: Burning Ship', ship],
  ['**Fractal type:** burning_ship', ship],
  ['A night in the Burning Ship', ship],
  ['Cubic Burning Ship', { ...ship, power: 3 }],
  ['Burning Ship (power 4)', { ...ship, power: 4 }],
  ['z = (|Re z| + i|Im z|)^2 + c', ship],
  ['Formula = Tricorn', { fractal: 'tricorn' }],
  ['Mandelbar', { fractal: 'tricorn' }],
  ['z → conj(z)² + c', { fractal: 'tricorn' }],
  ['z^3 + c', { power: 3 }],
  ['Formula: z_{n+1} = z_n^4 + c', { power: 4 }],
  ['f(z) = z*z*z + c', { power: 3 }],
  ['My zoom of z**5+c', { power: 5 }],
  ['Multibrot 3', { power: 3 }],
  ['Multibrot\nPower: 6', { power: 6 }],
  ['4th order Mandelbrot', { power: 4 }],
  ['Julia c = -0.8 + 0.156i', dragon],
  ['Julia set: c = -0.8 + 0.156i', dragon],
  ['Type: Julia\nc = -0.8, 0.156', dragon],
  ['Julia Re = -0.8\nJulia Im = 0.156', dragon],
  ['z^2 - 0.8 + 0.156i', dragon],
  ['z^2 - 1', { julia: { re: '-1', im: '0' } }],
  ['z^2 - i', { julia: { re: '0', im: '-1' } }],
  ['Burning Ship Julia\nSeed: -0.8, 0.156', { ...ship, ...dragon }],
  ['Type: Mandelbrot', {}],
  ['The Mandelbrot set (z² + c)', {}],
  ['An embedded Julia set, after a 90 degree turn', {}],
  ['Heart of the spider', {}],
  ['Phoenix rising\nFractal: Mandelbrot', {}],
  ['Phoenix\nFractal: Mandelbrot', {}],
  ['$\\bar{z}^2 + c$', { fractal: 'tricorn' }],
  ['\\(z_{n+1} = \\overline{z_n}^3 + c\\)', { fractal: 'tricorn', power: 3 }],
  ['z ↦ (|Re(z)| + i|Im(z)|)² + c.', ship],
  ['z = (abs(x) + i*abs(y))^2 + c', ship],
  ['Formula: c + z^3', { power: 3 }],
  ['*Iterating `z**3 + c` until |z| > 2*', { power: 3 }],
  ['Formula: Mandelbrot (z^2 + c)', {}],
  ['Fractal: Mandelbrot, deep zoom', {}],
  ['Fractal: Multibrot (d = 5)', { power: 5 }],
  ['## Burning Ship!', ship],
  ['Julia set for c = -0.8+0.156i.', dragon],
  ['Julia set\nf(z) = z^2 + c - a quadratic map\nc = -0.8 + 0.156i', dragon],
  ['z^2 + c (c = -0.8 + 0.156i), a Julia set', dragon],
  ['julia: { re: -0.8, im: 0.156 }', dragon],
  ['Julia: -1', { julia: { re: '-1', im: '0' } }],
  ['Bailout: |z|^2 > 4', {}],
  ['Iterate while |z|² ≤ 4', {}],
  ['Coloured by log|z|', {}],
  ['Type: deep zoom', {}],
  ['Mandelbrot rotated by a 5 degree angle', {}],
  ['Mandelbrot, a 4th order minibrot\nFractal: Mandelbrot', {}],
  ['A to Z, by the z-axis', {}],
  ...['The Heart', 'Spider', 'Phoenix', 'Julia', 'Inverted Mandelbrot', 'Feather fractal'].map((title) => [
    title,
    {},
  ]),
  ['Tricorn: off', {}],
  ['Tricorn: on', { fractal: 'tricorn' }],
  ['burningShip = 0', {}],
  ['Julia mode = off\nJulia Re = -0.8\nJulia Im = 0.156', {}],
  ['Julia mode = on\nc = -0.8 + 0.156i', dragon],
  ['is_julia: no\nc = -0.8 + 0.156i', {}],
  ['julia:\n  enabled: false\n  re: -0.8\n  im: 0.156', {}],
  ['Fractal: Mandelbrot\nJulia c = -0.8 + 0.156i', {}],
  ['Fractal: Burning Ship\nSeed: -0.8, 0.156', ship],
])('%j above coordinates is read', async (line, formula) => {
  const scene = await open(`${line}\n${PLACE}`);
  expect(formulaOf(scene)).toEqual(formula);
  expect(scene).toMatchObject({ center: { re: '-1.762', im: '-0.028' }, zoom: '80' });
});

test.each([
  ['Type: Newton', /Newton/],
  ['Fractal: Perpendicular Burning Ship', /Perpendicular/],
  ['Perpendicular Burning Ship', /Perpendicular/],
  ['Formula: Something new', /Something new/],
  ['A zoom into the Celtic Mandelbrot', /Celtic/],
  ['e^z + c', /e\^z/],
  ['Formula: c*z^2 + c', /c\*z/],
  ['z → λz(1 - z)', /λz/],
  ['z^2 + c + 1/z', /1\/z/],
  ['z = z - (z^3 - 1)/(3z^2)', /cannot be drawn/],
  ['$z^2 + \\sin(c)$', /cannot be drawn/],
  ['k z^2 + c', /cannot be drawn/],
  ['z^2.5 + c', /z\^2\.5/],
  ['z = sin(z) + c', /sin/],
  ['z^2 + z + c', /z\^2 \+ z/],
  ['z^12 + c', /cannot be drawn/],
  ['Julia set', /no constant/],
  ['Multibrot', /no power/],
  ['Burning Ship\nFractal: Tricorn', /second, different (fractal|power)/],
  ['z^3 + c\nPower: 4', /second, different (fractal|power)/],
  ['Offset x: 0.001', /may hold the position/],
  ['0.25, 0.5', /may hold the position/],
])('%j above coordinates is refused', async (line, message) => {
  await expect(open(`${line}\n${PLACE}`)).rejects.toThrow(message);
});

test('a title outside a fence counts too', async () => {
  expect((await open(`Burning Ship\n\`\`\`\n${PLACE}\`\`\`\n`)).fractal).toBe('burning-ship');
  await expect(open('Tricorn\n```\nreal = "0"\nimag = "1"\n```\n')).rejects.toThrow(/another formula/);
});

test.each([
  'Fractal: Burning Ship\nRe: 0\nIm: 1\nZoom: 9\nIterDiv: 1\n',
  '{"center": [0, 1], "type": "tricorn"}',
  'real = "0"\nimag = "1"\nformula = "z^3 + c"\n',
])("a formula that a file's own format does not read is refused: %j", async (text) => {
  await expect(open(text)).rejects.toThrow(/another formula/);
});

const at = (re, im) => ({ center: { re, im } });
const EDGES = { bounds: ['-0.76', '-0.74', '0.09', '0.11'] };

test.each([
  ['-0.7436438\n0.1318259\n', at('-0.7436438', '0.1318259')],
  ['-0.7436, 0.1318, Zoom = 5000\n', { ...at('-0.7436', '0.1318'), zoom: '5000' }],
  [
    '{"centerX": -0.74364388703715870475, "centerY": 0.1318, "zoom": 50}',
    at('-0.74364388703715870475', '0.1318'),
  ],
  ['{\n  "x": "0.25",\n  "y": 0,\n  "type": "burning ship"\n}\n', { ...at('0.25', '0'), ...ship }],
  ['xmin = -0.76\nxmax = -0.74\nymin = 0.09\nymax = 0.11\n', EDGES],
  ['MinRe: -0.76, MaxRe: -0.74, MinIm: 0.09, MaxIm: 0.11\n', EDGES],
  ['Julia set for c = -0.8 + 0.156i\n', dragon],
  [`${PLACE}Iterations = 10.000\n`, { iter: 10_000 }],
  ['Re: 0\nIm: 1\nZoom: 9\nIterations: 1.500.000\nIterDiv: 1\n', { iter: 1_500_000 }],
])('%j is plain', async (text, scene) => {
  expect(await open(text)).toMatchObject(scene);
});

test.each([
  ['-0.7436\n438\n', /./],
  ['xmin = 0\nxmax = 1\nymin = 0\n', /edge is missing/],
  [`${PLACE}Iterations = 10,5\n`, /decimal comma/],
])('%j stays ambiguous', async (text, message) => {
  await expect(open(text)).rejects.toThrow(message);
});

const fct = (keys, formula = 'Mandelbrot') =>
  `gnofract4d parameter file\n${keys}\nx=-0.75\ny=0.1\nsize=0.04\n[function]\nfunction=${formula}\n[endsection]\n`;

test("Gnofract 4D's size is a width, and its old files have +Im down", async () => {
  const scene = await open(fct('version=1.6'));
  expect([4 / Number(scene.zoom), scene.flip]).toEqual([expect.closeTo(0.03, 12), true]);
  expect((await open(fct('version=3.0'))).flip).toBe(false);
});

test.each([
  [fct('version=1.6', 'Burning Ship'), /Gnofract 4D.*Burning Ship/],
  [fct('xz=1.5708'), /Gnofract 4D.*slice/],
  ['a {\nfractal:\n  title="a"\nmapping:\n  center=-0.75/0.1 magn=50\n}\n', /Ultra Fractal/],
])('%j is refused by the name of its program', async (text, message) => {
  await expect(open(text)).rejects.toThrow(message);
});

test.each([2, 3])(
  "Iterated Dynamics' Burning Ship of degree %i is the one that it iterates",
  async (degree) => {
    const scene = await open(
      `s { reset type=burning-ship center-mag=-0.5/0.4/1 params=0/0/${degree} maxiter=50 }`,
    );
    const want = overGrid(40, 30, (i, j) => {
      let [x, y, count] = [0, 0, 0];
      for (; x * x + y * y <= 4 && count < 50; count++) {
        const [size, angle] = [Math.hypot(x, y) ** degree, degree * Math.atan2(-Math.abs(y), Math.abs(x))];
        [x, y] = [size * Math.cos(angle) - 0.5 + (i - 20) / 15, size * Math.sin(angle) + 0.4 + (15 - j) / 15];
      }
      return count;
    });
    expect(agreement((await field({ ...scene, width: 40, height: 30 })).counts, want)).toBeGreaterThan(0.97);
  },
);

test('its #rrggbb colours keep all eight bits', async () => {
  const { palette } = await open('s { reset type=mandel colors=#000000#FF0102<1>#0102FF }');
  expect(palette.slice(0, 3)).toEqual(['#ff0102', '#800281', '#0102ff']);
});

test('DeepDrill has +Im up, an escape radius, and a light at 45 degrees', async () => {
  const scene = await open('[location]\nreal = -0.75\nimag = 0.1\nescape = 100\n[lighting]\nenable = on\n');
  expect(scene).toMatchObject({ threshold: 10_000, lighting: true, lightAngle: 45 });
  expect(scene.flip).toBeUndefined();
});

test.each([
  ['coloring_type = distance_stripe', true],
  ['coloring_type = "distance_stripe"\nlighting = false', undefined],
  ['coloring_type = "smooth"\nlighting = true', undefined],
])('rust-fractal with %j has lighting: %s', async (keys, lighting) => {
  expect((await open(`real = "0"\nimag = "1"\nzoom = "1E2"\n${keys}\n`)).lighting).toBe(lighting);
});

test.each([
  [
    'A deep zoom into the Burning Ship fractal',
    ship,
    /taken for the formula: the Burning Ship \(--fractal mandelbrot/,
  ],
  ['My third power Mandelbrot zoom', { power: 3 }, /taken for the formula: power 3 \(--power 2/],
  ['Fractal: Tricorn', { fractal: 'tricorn' }, /the Tricorn \(--fractal mandelbrot/],
  ['Constant: 5', { julia: { re: '5', im: '0' } }, /the Julia set of 5,0 \(--julia none/],
  ['Julia: no\nSeed: 0.3, 0.5', {}, /line 2 "Seed" is not taken for a Julia set/],
  ['Looks like a burning ship\nFractal: Mandelbrot', {}, /not taken.*--fractal burning-ship/],
  ['A Mandelbrot that looks like a tricorn', {}, /not taken.*--fractal tricorn/],
  ['Mandelbrot set with order 4 symmetry', {}, /"order 4" is not taken.*--power/],
  ['Cubic spline colouring', {}, /"Cubic" is not taken/],
  ['It looks like a Julia set', {}, /not taken.*--julia/],
  ['Celtic dreams', {}, /"Celtic" is not taken/],
])('what is made of the prose %j is said in one line', async (line, formula, remark) => {
  const said = [];
  const scene = await readLocation('a', { onWarning: (words) => said.push(spellOptions(words, asFlag)) }, [
    Buffer.from(`${line}\n${PLACE}`),
  ]);
  expect([formulaOf(scene), said]).toEqual([formula, [expect.stringMatching(remark)]]);
});

test("a warning to a caller of the library names the library's option", async () => {
  const said = [];
  const onWarning = (words) => said.push(spellOptions(words, asKey));
  await readLocation('a', { onWarning }, [Buffer.from(`Julia: no\nSeed: 0.3, 0.5\n${PLACE}`)]);
  expect(said).toEqual([expect.stringContaining('(julia overrides that)')]);
});

test.each([
  '*Zoom: 650, Center: -0.7453 + 0.1127i, Iterations: 900*',
  '_Center: (-0.7453, 0.1127); zoom: 650._',
  '(Centre: $-0.7453 + 0.1127i$, at zoom = 650)',
  '`centerx`: `-0.7453`, `centery`: `0.1127`, `zoom`: `650`:',
  '- **Re**: -0.7453\n- **Im**: 0.1127\n- **Zoom**: 650!',
  '{"XCenter":-0.7453,"YCenter":0.1127,"Zoom":650}',
  '{ name: "a", centerX: -0.7453, centerY: 0.1127, zoom: 650 },',
  '{"width":640,"height":480,"centerX":-0.7453,"centerY":0.1127,"zoom":650},',
  '{"position":{"real":-0.7453,"imag":0.1127},"zoom":650}',
  '{"center":{"x":-0.7453,"y":0.1127},"zoom":650,"size":{"width":800,"height":600}}',
  '{"center":[-0.7453,0.1127],"magnification":650}',
  '{"version":1,"places":[{"name":"a","re":"-0.7453","im":"0.1127","zoom":650}]}',
  'center:\n  x: -0.7453\n  y: 0.1127\nzoom: 650\nescape radius: 2\nsize: 640x480\n',
])('%j opens at its place', async (text) => {
  expect(await open(text)).toMatchObject({ ...at('-0.7453', '0.1127'), zoom: '650' });
});

test.each([
  '{"zoom":650,"maxiter":2000,"zxoffset":-0.7453,"zyoffset":0.1127}',
  '{"version":1,"view":[-0.7453,0.1127,650]}',
  '{"center":[-0.7453,0.1127],"scale":650}',
  '{"x":-0.7453,"y":0.1127,"width":640}',
])("another program's %j is refused", async (text) => {
  await expect(open(text)).rejects.toThrow(InputError);
});

test.each([
  ['"isJulia":false,"juliaC":[0.3,0.5]', {}],
  ['"isJulia":true,"juliaC":[-0.8,0.156]', dragon],
  ['"julia":{"enabled":false,"re":0.3,"im":0.5}', {}],
  ['"mode":"mandelbrot","julia":{"re":0.3,"im":0.5}', {}],
  ['"formula":"z\\u00b2 + c"', {}],
  ['"formula":"z\\u00b3 + c"', { power: 3 }],
  ['"title":"By the Burning Ship, zoom: 7 \\"z^3 + c\\"","tags":["Newton fractal"]', {}],
])('JSON with %s is read as data', async (keys, formula) => {
  for (const place of ['"x":-0.16,"y":1.035', '"center":[-0.16,1.035]']) {
    if (keys.includes('b3') && place.includes('center')) continue;
    const scene = await open(`{${place},"zoom":90,${keys}}`);
    expect([formulaOf(scene), scene]).toMatchObject([
      { ...formulaOf({}), ...formula },
      { ...at('-0.16', '1.035'), zoom: '90' },
    ]);
  }
});

test('--julia none takes back a Julia set that was read', () => {
  const { stdout } = run('- --julia none --iter 9 --format json', { input: `Julia: -1\n${PLACE}` });
  expect(JSON.parse(stdout)).not.toHaveProperty('julia');
});

test("rust-fractal's light turns with its picture, its dropped keys are named, and a large palette opens", async () => {
  const said = [];
  const palette = Array.from({ length: 3 * 8192 }, (_, k) => Math.floor(k / 96));
  const text = `real = "0"\nimag = "1"\nzoom = "1E2"\nrotate = 15\ncoloring_type = "distance_stripe"\ndistance_color = true\npalette = [${palette}]\n`;
  const scene = await readLocation('a.toml', { onWarning: (words) => said.push(words) }, [Buffer.from(text)]);
  expect([scene.lightAngle, scene.palette[2048], said]).toEqual([
    45,
    '#808080',
    [expect.stringMatching(/thinned.*ignored: distance_color/)],
  ]);
});
