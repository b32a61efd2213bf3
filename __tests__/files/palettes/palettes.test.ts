import { expect, test } from '@jest/globals';
import { readPaletteFile } from '../../../src/files/palettes/read-palette.js';
import { render } from '../../../src/index.js';
import { PALETTE_SAMPLES } from '../locations/samples.js';

const read = async (name, text) => (await readPaletteFile(name, undefined, [Buffer.from(text)])).palette;

test.each(Object.entries(PALETTE_SAMPLES))('%s runs from blue to maroon', async (name, text) => {
  const palette = await read(name, text);
  expect([palette[0], palette.at(-1)]).toEqual(['#0000ff', '#800000']);
});

test('segments are placed by their positions', async () => {
  expect((await read('a.cpt', '0 0 0 0 1 255 255 255\n1 255/255/255 5 0/0/0\n'))[51]).toBe('#ffffff');
  // Half way from black to white at the middle point, 0.2; and through green on the way up the hues from red to blue.
  expect((await read('a.ggr', 'GIMP Gradient\n1\n0 0.2 1 0 0 0 1 1 1 1 1 0 0\n'))[51]).toMatch(/^#(7f|80)/);
  expect((await read('a.ggr', 'GIMP Gradient\n1\n0 0.2 1 1 0 0 1 0 0 1 1 0 1\n'))[51]).toBe('#00ff00');
});

test('a .map has 256 colours at most, modulo 256', async () => {
  expect(await read('a.map', `511 256 1\n${'0 0 0\n'.repeat(300)}`)).toEqual([
    '#ff0001',
    ...Array(255).fill('#000000'),
  ]);
});

test.each([
  ['a.txt', '0 0 0\n1 2 300\n', /line 2: "300"/],
  ['a.txt', '0 10 20 30 5 40 50 60\n', /no telling which is red/],
  ['a.pal', 'JASC-PAL\n0100\n3\n0 0 0\n', /cut short/],
  ['a.hex', 'ff0000\nff00\n', /line 2/],
])('%s with %j is refused', async (name, text, message) => {
  await expect(read(name, text)).rejects.toThrow(message);
});

test.each([
  ['0 green 1 gray\n', '#00ff00', '#bebebe'],
  ['0 128 1 31/40/79\n', '#808080', '#1f284f'],
  ['0 gray80 1 10 20 30\n', '#cccccc', '#0a141e'],
  ['0 darkorange3 1 maroon\n', '#cd6600', '#b03060'],
  ['# COLOR_MODEL = hsv\n0 120-1-1 1 240-1-0.5\n', '#00ff00', '#000080'],
  ['0 1/2/3\n1 red ;label\n', '#010203', '#ff0000'],
])("GMT's %j runs from %s to %s", async (text, first, last) => {
  const { palette } = await readPaletteFile('a.cpt', undefined, [Buffer.from(text)]);
  expect([palette[0], palette.at(-1)]).toEqual([first, last]);
});

const colorsOf = async (name, text) => (await readPaletteFile(name, undefined, [Buffer.from(text)])).palette;

test("named colours in an HSV .cpt go by hue, and a grey takes its neighbour's", async () => {
  expect((await colorsOf('a.cpt', '# COLOR_MODEL = hsv\n0 blue 1 red\n'))[128]).toMatch(/^#0.ff00$/);
  expect((await colorsOf('a.cpt', '# COLOR_MODEL = hsv\n0 white 1 blue\n'))[128]).toBe('#7f7fff');
});

test.each([
  ['2.0e-01 4.0e-01 6.0e-01\n1.0 0.8 0.6\n', ['#336699', '#ffcc99']],
  ['scalar,r,g,b\n0.0,20,40,160\n1.0,170,10,30\n', ['#1428a0', '#aa0a1e']],
  ['"Blue";"Green";"Red"\n1;2;3\n', ['#030201']],
])('the table %j is read', async (text, colors) => {
  expect(await colorsOf('a.csv', text)).toEqual(colors);
});

test("a spreadsheet's empty cells are passed over, and a failed one is refused", async () => {
  expect(await colorsOf('a.csv', 'r,g,b,\n0,0,128,\n,,,\n255,215,0,\n')).toEqual(['#000080', '#ffd700']);
  await expect(colorsOf('a.csv', 'r,g,b\n#N/A,0,128\n9,9,9\n')).rejects.toThrow(/line 2/);
});

test('uneven positions in a table are kept', async () => {
  expect((await colorsOf('a.csv', 'x r g b\n0 0 0 0\n0.2 255 0 0\n1 255 0 255\n'))[51]).toBe('#ff0000');
});

test('a bad colour in a list is named', async () => {
  await expect(render({ palette: 'navy,rgb(0.5)' })).rejects.toThrow(/"rgb\(0.5\)": give a CSS colour/);
});

test.each([
  'r;g;b\n0;0;0,2\n1;1;0,8\n',
  '0\t0\t0,2\n1\t1\t0,8\n',
  '"0","0","0,2"\n1,1,"0,8"\n',
  '0,0 0,0 0,2\n1,0 1,0 0,8\n',
])('the commas of %j are decimal commas', async (table) => {
  expect(await readPaletteFile('a.csv', undefined, [Buffer.from(table)])).toEqual({
    palette: ['#000033', '#ffffcc'],
  });
});

test.each(['rgb(10,20,90),rgb(250, 200, 40)', '0a145a,FAC828', 'rgb(10 20 90) rgb(250 200 40)'])(
  '%s is a list of colours',
  async (palette) => {
    expect(JSON.parse(await render({ palette, iter: 9, format: 'json' })).palette).toEqual([
      '#0a145a',
      '#fac828',
    ]);
  },
);

test.each([
  '#402010 brown\n#d09020 gold\n',
  'Earth, 2 colours\nDark Soil,#402010\nSand,#D09020\n',
  '#402010 brown, #d09020 gold\n',
  '# earth\n#402010ff\n#d09020ff\n',
  '402010ff\nd09020ff\n',
  '#FF402010\n#FFD09020\n',
  ';paint.net Palette File\nFF402010\nFFD09020\n',
  '["#402010", "#d09020"]',
  ':root {\n  --soil: #402010;\n  --sand: rgb(208, 144, 32);\n}\n',
  'My colours\nname,r,g,b\nsoil,64,32,16\nsand,208,144,32\n',
  'sep=;\n;r;;g;b;\n;64;;32;16;\n;208;;144;32;\n',
  'name,r,g,b\nColor 1,64,32,16\n"Sand, wet",208,144,32\n',
  'Color 1,64,32,16\nColor 2,208,144,32\n',
  'Rot;Grün;Blau\n64;;32;16\n208;;144;32\n',
  '64 32 16 brown\n208 144 32 gold\n',
])('%j is two colours', async (text) => {
  expect(await colorsOf('a.txt', text)).toEqual(['#402010', '#d09020']);
});

test.each([
  ['#000\n#fff\n', ['#000000', '#ffffff']],
  ['#ff8000ff\n#ffff00ff\n', ['#ff8000', '#ffff00']],
  ['#000080, gold\n', ['#000080', '#ffd700']],
  ['navy\ngold\n', ['#000080', '#ffd700']],
])('%j is %j', async (text, colors) => {
  expect(await colorsOf('a.txt', text)).toEqual(colors);
});

test.each([
  ['ff8000ff\nffff00ff\n', /alpha may come first or last/],
  ['#12345\n#ffffff\n', /line 1/],
  ['Gold\n#402010\n#d09020\n', /line 1.* a colour or a label/],
  ['h,s,v\n10,20,30\n', /red, green and blue/],
  ['10,x,30\n10,20,30\n', /line 1/],
  ['color0 #000000\ncolor1 #ff0000\n', /theme/],
])('%j could be misread, and is refused', async (text, message) => {
  await expect(colorsOf('a.txt', text)).rejects.toThrow(message);
});
