// The script of zoom.html: filled ASCII that is dragged and zoomed, at any depth.
import { move, places, render } from 'mandel-ascii';

const [COLUMNS, ROWS] = [120, 34];
const [menu, picture, status] = ['select', 'pre', 'output'].map((tag) => document.querySelector(tag));
let scene;
let isDrawing = false;
let dragged;

/** Draws the latest scene. Moves that come meanwhile wait, and are drawn together. */
async function show(next) {
  scene = next;
  if (isDrawing) return;
  isDrawing = true;
  for (let drawn; drawn !== scene;) {
    drawn = scene;
    try {
      const page = await render({ scene, format: 'html', fill: true, width: COLUMNS, height: ROWS });
      picture.replaceChildren(
        ...new DOMParser().parseFromString(page, 'text/html').querySelector('pre').childNodes,
      );
      status.value = `${drawn.center.re}, ${drawn.center.im} at zoom ${drawn.zoom}`;
    } catch (error) {
      status.value = error.message;
    }
  }
  isDrawing = false;
}

/** Where the pointer is, in heights of the picture from its middle. */
function pointer({ clientX, clientY }) {
  const { left, top, width, height } = picture.getBoundingClientRect();
  return { right: (clientX - left - width / 2) / height, up: (top + height / 2 - clientY) / height };
}

/** Zooms by a factor, and keeps the point under the pointer where it is. */
function zoomAt(event, zoom) {
  event.preventDefault();
  const { right, up } = pointer(event);
  return show(move(move(scene, { right, up, zoom }), { right: -right, up: -up }));
}

function drag(event) {
  if (!dragged) return;
  const [from, to] = [dragged, (dragged = pointer(event))];
  show(move(scene, { right: from.right - to.right, up: from.up - to.up }));
}

async function open() {
  return show(JSON.parse(await render({ location: menu.value, format: 'json' })));
}

menu.append(...places.map(({ name, summary }) => new Option(`${name}: ${summary}`, name)));
menu.addEventListener('change', open);
picture.addEventListener('wheel', (event) => zoomAt(event, event.deltaY < 0 ? 1.25 : 0.8));
picture.addEventListener('dblclick', (event) => zoomAt(event, 3));
picture.addEventListener('pointerdown', (event) => {
  dragged = pointer(event);
  picture.setPointerCapture(event.pointerId);
});
picture.addEventListener('pointermove', drag);
picture.addEventListener('lostpointercapture', () => (dragged = undefined));
await open();
