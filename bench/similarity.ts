import { PRINTABLE_ASCII, coverageOf } from '../scripts/font.js';

/** Light from 0 to 1. */
export interface Grey {
  width: number;
  height: number;
  values: Float32Array;
}

export const CELL = { width: 8, height: 16 };
const glyphs = new Map(
  PRINTABLE_ASCII.map((character) => [character, coverageOf(character, CELL.width, CELL.height)]),
);

/** Lines of ASCII as a terminal would show them, light on dark. */
function typeset(text: string): Grey {
  const lines = text.split('\n').slice(0, -1);
  const [width, height] = [lines[0].length * CELL.width, lines.length * CELL.height];
  const values = new Float32Array(width * height).map((_, pixel) => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const glyph = glyphs.get(lines[Math.floor(y / CELL.height)][Math.floor(x / CELL.width)]);
    return glyph?.[(y % CELL.height) * CELL.width + (x % CELL.width)] ?? 0;
  });
  return { width, height, values };
}

/** The Gaussian mean around each pixel. */
function blurred({ width, height, values }: Grey, sigma: number): Grey {
  const reach = Math.ceil(3 * sigma);
  const weights = Array.from({ length: 2 * reach + 1 }, (_, tap) =>
    Math.exp(-((tap - reach) ** 2) / (2 * sigma ** 2)),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  const pass = (source: Float32Array, stride: number, length: number): Float32Array =>
    source.map((_, pixel) => {
      const at = Math.floor(pixel / stride) % length;
      let sum = 0;
      for (let tap = 0; tap < weights.length; tap++) {
        sum +=
          weights[tap] * source[pixel + stride * (Math.max(0, Math.min(length - 1, at + tap - reach)) - at)];
      }
      return sum / total;
    });
  return { width, height, values: pass(pass(values, 1, width), width, height) };
}

/** The mean SSIM of Wang, Bovik, Sheikh and Simoncelli (2004), with their window and constants. */
function ssim(a: Grey, b: Grey): number {
  const local = (of: (pixel: number) => number): Float32Array =>
    blurred({ ...a, values: a.values.map((_, pixel) => of(pixel)) }, 1.5).values;
  const [x, y] = [a.values, b.values];
  const [meanX, meanY] = [local((p) => x[p]), local((p) => y[p])];
  const [squares, products] = [local((p) => x[p] ** 2 + y[p] ** 2), local((p) => x[p] * y[p])];
  const [c1, c2] = [0.01 ** 2, 0.03 ** 2];
  const total = meanX.reduce((sum, mx, p) => {
    const my = meanY[p];
    const brightness = (2 * mx * my + c1) / (mx * mx + my * my + c1);
    return sum + (brightness * (2 * (products[p] - mx * my) + c2)) / (squares[p] - mx * mx - my * my + c2);
  }, 0);
  return total / x.length;
}

export function halved({ width, height, values }: Grey): Grey {
  const half = { width: width / 2, height: height / 2 };
  const means = new Float32Array(half.width * half.height).map((_, pixel) => {
    const at = 2 * (Math.floor(pixel / half.width) * width + (pixel % half.width));
    return (values[at] + values[at + 1] + values[at + width] + values[at + width + 1]) / 4;
  });
  return { ...half, values: means };
}

/** How like a picture some text looks: the mean SSIM pixel for pixel, and from two and four times as far. */
export function similarity(text: string, picture: Grey): number {
  const scales = 3;
  let total = 0;
  for (let scale = 0, pair = [typeset(text), picture]; scale < scales; scale++, pair = pair.map(halved)) {
    total += ssim(pair[0], pair[1]);
  }
  return total / scales;
}
