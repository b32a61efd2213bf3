// The whole idea of mandel-ascii, with nothing else: this prints what `mandel-ascii --size 80x24` does.
// docs/how-it-works.md explains each step.
const COLUMNS = 80;
const ROWS = 24;
const LIMIT = 250;
const RAMP = ' `_.,-=+:;!1?acbT02E5GB$W#@M';

/** How many steps of z → z² + c it takes z to leave the circle of radius 2. */
function count(cRe, cIm) {
  let x = 0;
  let y = 0;
  let steps = 0;
  while (x * x + y * y <= 4 && steps < LIMIT) {
    [x, y] = [x * x - y * y + cRe, 2 * x * y + cIm];
    steps++;
  }
  return steps;
}

/** A point that never left is inside the set, and is blank. The slower the others were, the more ink they get. */
function glyph(steps) {
  return steps === LIMIT ? ' ' : RAMP[Math.min(steps, RAMP.length) - 1];
}

for (let row = 0; row < ROWS; row++) {
  let line = '';
  for (let column = 0; column < COLUMNS; column++) {
    // The cells cover the plane from −2.5 to 1, and from i down to −i.
    const re = -2.5 + (column / COLUMNS) * 3.5;
    const im = 1 - (row / ROWS) * 2;
    line += glyph(count(re, im));
  }
  console.log(line);
}
