// The ink of the displays that trace lines. The ink lies on the set's outline and filaments.
import { smoothStep } from '../../math/smooth-step.js';
import { equalisedTone, levelAt } from './levels.js';
import { inkBits, type ShadeParams, type Shader } from './shader.js';

/** How far from the set a line reaches, in pixels. */
const LINE_WIDTH = 0.7;
/** The colouring's own tone sets this share of a line's weight, which keeps crowded filaments apart. */
const LINE_TONE = 0.7;
/** Ink also shows faintly between the lines, which tells the outside from the inside. */
const GLOW = 0.17;
/** Lines are thinned until they cover about this share of the outside. */
const COVERED = 0.42;
/** Where lines would cover nearly the whole view, they keep this share. Thinner lines would be noise that hides the gaps. */
const COVERED_WHERE_SOLID = 0.75;
const NEARLY_SOLID = 0.8;

/** In pixels. */
function lineWidth(distanceLevels: number[], rows: number): number {
  const solid = equalisedTone(distanceLevels)(Math.log2(LINE_WIDTH / rows));
  const covered =
    COVERED + (COVERED_WHERE_SOLID - COVERED) * smoothStep((solid - NEARLY_SOLID) / (1 - NEARLY_SOLID));
  // A line has faded too far to make a dot at about half its width.
  return Math.min(LINE_WIDTH, 2 * rows * 2 ** levelAt(distanceLevels, covered));
}

/** Keeps a shader's colours, and sets the ink by the distance to the set. */
export function withLines(
  shader: Shader,
  { scene: { inverse, distanceLevels }, height, pixelSize }: ShadeParams,
): Shader {
  const perWidth = 1 / ((distanceLevels ? lineWidth(distanceLevels, height) : LINE_WIDTH) * pixelSize);
  return (field, sample) => {
    const shade = shader(field, sample);
    const tone = inverse ? 1 - (shade >>> 24) / 255 : (shade >>> 24) / 255;
    const line = (1 - field.distances[sample] * perWidth) * (1 - LINE_TONE * (1 - tone));
    return inkBits(Math.max(line, GLOW * tone), inverse) | (shade & 0xffffff);
  };
}
