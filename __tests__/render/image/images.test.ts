import { createRequire } from 'node:module';
import { expect, test } from '@jest/globals';
import jpeg from 'jpeg-js';
import { render } from '../../../src/index.js';
import { STRIP_PIXELS } from '../../../src/pipeline/strips.js';
import { inReservedRows } from '../../../src/render/graphics/protocol.js';
import { encodeGif } from '../../../src/render/image/gif.js';
import { decodePng, farthest, pack, pictureOf, pixels } from '../../support/pictures.js';
import { feed, newTerminal } from '../../support/terminal.js';

const { decode: decodeSixel } = createRequire(import.meta.url)('sixel');
const view = { location: 'star', samples: 1 };
const cells = { ...view, width: 13, height: 5 };
const image = { ...view, width: 130, height: 100 };
const meanError = (got, want) =>
  want.reduce((sum, color, k) => sum + farthest(color, got[k]), 0) / want.length;

test('a PNG of several strips holds the same pixels as the PPM', async () => {
  const tall = { width: 900, height: Math.ceil((1.2 * STRIP_PIXELS) / 900), coloring: 'bands' };
  const [got, want] = [decodePng(await render({ ...tall, format: 'png' })), await pixels(tall)];
  expect(got.join()).toBe(want.join());
});

test('a JPEG is close to them', async () => {
  const { width, height, data } = jpeg.decode(await render({ ...image, format: 'jpeg' }));
  expect([width, height]).toEqual([130, 100]);
  expect(meanError(pack(data, 4), await pixels(image))).toBeLessThan(10);
});

test('a GIF has no delay under 0.02 s, which browsers would slow down', async () => {
  const chunks = [];
  for await (const chunk of encodeGif([[pictureOf(1, 1, [0])]], 100)) chunks.push(Buffer.from(chunk));
  const { GifReader } = createRequire(import.meta.url)('omggif');
  expect(new GifReader(Buffer.concat(chunks)).frameInfo(0).delay).toBe(2);
});

test('kitty sends the image that fills the cells, in legal chunks', async () => {
  const chunks = (await render({ ...cells, display: 'kitty' }))
    .split('\x1b_G')
    .slice(1)
    .map((chunk) => chunk.split('\x1b\\')[0].split(';'));
  expect(chunks[0][0]).toBe('a=T,f=100,c=13,r=5,q=2,m=1');
  expect(chunks.slice(1).map(([keys]) => keys)).toEqual([
    ...Array(chunks.length - 2).fill('q=2,m=1'),
    'q=2,m=0',
  ]);
  expect(Math.max(...chunks.map(([, data]) => data.length))).toBe(4096);
  expect(decodePng(Buffer.from(chunks.map(([, data]) => data).join(''), 'base64'))).toEqual(
    await pixels(image),
  );
});

test('iterm sends it as a file of the stated size', async () => {
  const [, size, data] = /File=inline=1;size=(\d+);width=13;height=5;[^:]*:([\w+/=]+)/.exec(
    await render({ ...cells, display: 'iterm' }),
  );
  expect(Buffer.from(data, 'base64')).toHaveLength(Number(size));
  expect(decodePng(Buffer.from(data, 'base64'))).toEqual(await pixels(image));
});

test.each([
  ['few colours to the percent', 'bands', 2],
  ['many colours closely', 'smooth', 5],
])('sixel keeps %s', async (_name, coloring, tolerance) => {
  const text = await render({ ...cells, coloring, display: 'sixel' });
  const { width, height, data32 } = decodeSixel(text.slice(text.indexOf('q') + 1, text.lastIndexOf('\x1b')));
  expect([width, height]).toEqual([130, 100]);
  expect(
    meanError(pack(new Uint8Array(data32.slice().buffer), 4), await pixels({ ...image, coloring })),
  ).toBeLessThan(tolerance);
});

test.each([
  [330, 500],
  [1400, 450],
  [9, 130],
  [1, 1],
])('a JPEG of %i x %i is as true, and as small, as that of jpeg-js', async (width, height) => {
  const view = { location: 'seahorse', width, height, samples: 1, coloring: 'bands' };
  const want = await pixels(view);
  const data = Buffer.alloc(4 * want.length);
  want.forEach((color, k) => data.writeUIntBE(color, 4 * k, 3));
  const [ours, theirs] = [
    await render({ ...view, format: 'jpeg' }),
    jpeg.encode({ width, height, data }, 90).data,
  ];
  const error = (file) =>
    pack(jpeg.decode(file, { tolerantDecoding: false }).data, 4).reduce(
      (sum, color, k) => sum + farthest(color, want[k]),
      0,
    ) / want.length;
  expect(error(ours)).toBeLessThan(1.02 * error(theirs) + 0.1);
  expect(ours.length).toBeLessThan(1.02 * theirs.length + 400);
});

test('the prompt lands just below a picture, wherever that left the cursor', async () => {
  const terminal = newTerminal(20, 10);
  await feed(terminal, `${'\n'.repeat(8)}${inReservedRows('picture\x1b[2B', 4)}$`);
  const buffer = terminal.buffer.active;
  expect([8, 12].map((row) => buffer.getLine(row).translateToString(true))).toEqual(['picture', '$']);
});
