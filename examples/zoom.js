// The script of zoom.html: ASCII that zooms where it is clicked, at any depth.
import { places, render } from 'mandel-ascii';

const [COLUMNS, ROWS, CELL_ASPECT] = [120, 34, 0.5];
const [menu, picture, status] = ['select', 'pre', 'output'].map((tag) => document.querySelector(tag));
let scene;
let drawing;

/** Coordinates outgrow doubles, so they are moved as whole numbers of 10^−digits. */
function toFixed(text, digits) {
  const [, whole, fraction = '', exponent = 0] = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(text);
  const shift = digits + Number(exponent) - fraction.length;
  return shift < 0
    ? BigInt(whole + fraction) / 10n ** BigInt(-shift)
    : BigInt(whole + fraction) * 10n ** BigInt(shift);
}

async function show(options) {
  drawing?.abort();
  const { signal } = (drawing = new AbortController());
  try {
    scene = JSON.parse(await render({ ...options, format: 'json', signal }));
    picture.textContent = await render({ scene, iter: 'auto', width: COLUMNS, height: ROWS, signal });
    status.value = `${scene.center.re}, ${scene.center.im} at zoom ${scene.zoom}`;
  } catch (error) {
    if (!signal.aborted) status.value = error.message;
  }
}

/** Zooms by a factor, and moves the centre to the point that was clicked. */
function zoomAt(event, factor) {
  event.preventDefault();
  const { left, top, width, height } = picture.getBoundingClientRect();
  const right = ((event.clientX - left) / width - 0.5) * ((COLUMNS * CELL_ASPECT) / ROWS);
  const up = (0.5 - (event.clientY - top) / height) * (scene.flip ? -1 : 1);
  const [mantissa, exponent = 0] = scene.zoom.split('e').map(Number);
  const [zoom, carry] = (mantissa * factor).toExponential(6).split('e').map(Number);
  const digits = Math.max(0, exponent + carry) + 8;
  // The view is 4/zoom high.
  const moved = (text, heights) =>
    `${toFixed(text, digits) + toFixed(((4 * heights) / mantissa).toExponential(), digits - exponent)}e-${digits}`;
  const center = { re: moved(scene.center.re, right), im: moved(scene.center.im, up) };
  return show({ scene, center, zoom: `${zoom}e${exponent + carry}` });
}

const open = () => show({ location: menu.value });

menu.append(...places.map(({ name, summary }) => new Option(`${name}: ${summary}`, name)));
menu.addEventListener('change', open);
picture.addEventListener('click', (event) => zoomAt(event, 3));
picture.addEventListener('contextmenu', (event) => zoomAt(event, 1 / 3));
await open();
