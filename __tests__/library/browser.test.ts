import fs from 'node:fs';
import http from 'node:http';
import { createRequire } from 'node:module';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { render } from '../../src/api/render.js';
import * as decimal from '../../src/math/decimal.js';
import { ROOT } from '../support/command.js';
import { agreement, classicCounts } from '../support/oracles.js';
import { decodePng, pixels } from '../support/pictures.js';
import { describeWith, pathOf } from '../support/programs.js';

describeWith('chromium')('in Chromium, on a page without cross-origin isolation', () => {
  const FILES = ['/examples/zoom.html', '/examples/zoom.js', '/dist/browser.js'];
  const server = http.createServer((request, response) => {
    const [url, isStrict] = request.url.split('?');
    if (isStrict) response.setHeader('content-security-policy', "script-src 'self'");
    if (!FILES.includes(url)) return response.writeHead(404).end();
    response
      .writeHead(200, { 'content-type': url.endsWith('.js') ? 'text/javascript' : 'text/html' })
      .end(fs.readFileSync(ROOT + url));
  });
  let browser;
  let page;

  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    browser = await createRequire(import.meta.url)('playwright-core').chromium.launch({
      executablePath: pathOf('chromium'),
    });
    page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}${FILES[0]}`);
  });
  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  const inPage = (code) =>
    page.evaluate(`import('mandel-ascii').then(async ({ count, field, render }) => ${code})`);

  test('the example draws in filled colour, and is dragged and zoomed at depth', async () => {
    await page.selectOption('select', 'abyss');
    await page.locator('output', { hasText: 'at zoom 1e1000' }).waitFor();
    const { x, y, width, height } = await page.locator('pre').boundingBox();
    await page.mouse.move(x + width / 2, y + height / 4);
    await page.mouse.down();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.up();
    await page.mouse.wheel(0, -100);
    const status = await page.getByText('at zoom 1.25e1000').textContent();
    const center = status.split(' at')[0];
    // A quarter of a view that is 4e-1000 high.
    const gap = decimal.subtract(decimal.parse(center.split(', ')[1]), decimal.parse(1));
    expect(Number(decimal.format(decimal.multiply(gap, decimal.parse('1e1000'))))).toBeCloseTo(1, 1);
    expect(await page.textContent('pre')).toBe(
      await render({ center, zoom: '1.25e1000', width: 120, height: 34 }),
    );
    expect(await page.innerHTML('pre')).toContain('background-color');
  });

  test('counts are right', async () => {
    const counts = '(await field({ width: 37, height: 11, mode: "row", workers: 3 })).counts';
    expect(await inPage(`[crossOriginIsolated, count(1, 0), ...${counts}]`)).toEqual([
      false,
      3,
      ...classicCounts(37, 11),
    ]);
  });

  test('images are those of Node, and the browser decodes them', async () => {
    const view = { location: 'urchin', width: 90, height: 70 };
    const bytes = (format) => `await render(${JSON.stringify({ ...view, format })})`;
    expect(agreement(decodePng(await inPage(`[...${bytes('png')}]`)), await pixels(view))).toBeGreaterThan(
      0.99,
    );
    for (const format of ['png', 'jpeg'])
      expect(await inPage(`(await createImageBitmap(new Blob([${bytes(format)}]))).height`)).toBe(70);
    expect(await inPage(`render({ display: 'kitty', width: 4, height: 2 })`)).toContain(';iVBORw0KGgo');
  });

  test('a policy that forbids WebAssembly is named, with the word that allows it', async () => {
    const strict = await browser.newPage();
    await strict.goto(`http://127.0.0.1:${server.address().port}${FILES[0]}?strict`);
    const deep = `import('/dist/browser.js').then(({ render }) => render({ location: 'abyss' })).catch(String)`;
    expect(await strict.evaluate(deep)).toMatch(/'wasm-unsafe-eval'/);
  });

  test.each([0.5, 0.4])('the rows of HTML meet exactly, at a cell aspect of %d', async (cellAspect) => {
    const sheet = await browser.newPage();
    await sheet.setContent(
      await render({ format: 'html', display: 'half', width: 8, height: 5, cellAspect }),
    );
    const { cell, rows } = await sheet.evaluate(() => {
      const boxes = [...globalThis.document.querySelectorAll('span')].map((span) =>
        span.getBoundingClientRect(),
      );
      const rows = [...new Map(boxes.map(({ top, bottom }) => [top, bottom]))];
      return { cell: (Math.max(...boxes.map(({ right }) => right)) - boxes[0].left) / 8, rows };
    });
    expect(rows).toHaveLength(5);
    for (const [row, [top, bottom]] of rows.entries()) {
      expect(bottom - top).toBeCloseTo(cell / cellAspect, 0);
      if (row > 0) expect(top).toBeCloseTo(rows[row - 1][1], 1);
    }
  });

  test('a file opens from its bytes, and a URL is refused in one line', async () => {
    const png = `await render({ zoom: 9, width: 4, format: 'png' })`;
    expect(await inPage(`(async () => render({ location: ${png}, format: 'json' }))()`)).toContain(
      '"zoom":"9"',
    );
    expect(await inPage(`render({ location: new URL('file:///a.kfr') }).catch(String)`)).toMatch(
      /^InputError: \/a\.kfr: a browser cannot read files[^\n]*$/,
    );
  });
});
