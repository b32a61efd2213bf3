// The ink of fitted ASCII. Counts jump about from cell to cell, where the distance to the set changes smoothly, and
// still shows filaments that are far thinner than a cell.
import { smoothStep } from '../../math/smooth-step.js';
import { equalisedTone, levelAt, type Tone } from './levels.js';
import { inkBits, type ShadeParams, type Shader } from './shader.js';

/** The part of a view that is farther from the set than this quantile is blank. */
const BLANK_QUANTILE = 0.7;
/** The part that is nearer than this one has full ink. */
const FULL_QUANTILE = 0.04;
/** Distances that are this many times smaller than the blank distance all get about the same ink. */
const RANGE = 20;
/** In rows. Beyond this all is blank, which keeps filaments thin. */
const FARTHEST_BLANK = 0.7;

/** The heavier the ink at this quantile, the more crowded the view. There, up to this share of the ink goes by rank, not by distance. */
const CROWDED_QUANTILE = 0.3;
const RANK_WEIGHT = 0.8;

/** Maps a distance in rows to a tone from 0 to 1. */
function fittedNearness(levels: number[], rows: number): Tone {
  const [near, far] = [FULL_QUANTILE, BLANK_QUANTILE].map(
    (quantile) => rows * 2 ** levelAt(levels, quantile),
  );
  const blank = Math.max(Math.min(far, FARTHEST_BLANK), 2 * near);
  const softening = blank / RANGE;
  const perLog = 1 / Math.log((blank + softening) / (near + softening));
  const nearness: Tone = (distance) =>
    Math.max(0, Math.min(1, Math.log((blank + softening) / (distance + softening)) * perLog));
  // Where much of the view is far nearer to the set than a cell is wide, ranks tell its parts apart.
  const crowding = smoothStep((nearness(rows * 2 ** levelAt(levels, CROWDED_QUANTILE)) - 0.5) / 0.4);
  if (crowding === 0) return nearness;
  const rank = equalisedNearness(levels, rows);
  return (distance) => {
    const tone = nearness(distance);
    return tone - RANK_WEIGHT * crowding * Math.max(0, tone - rank(distance));
  };
}

/** The same, with every tone covering the same area. */
function equalisedNearness(levels: number[], rows: number): Tone {
  const share = equalisedTone(levels);
  return (distance) => Math.max(0, 1 - share(Math.log2(distance / rows)) / BLANK_QUANTILE);
}

/** Keeps a shader's colours, and sets the ink by the distance to the set. */
export function withGlyphInk(shader: Shader, { scene, height, pixelSize }: ShadeParams): Shader {
  const { distanceLevels = [-12, 0], coloring, inverse } = scene;
  const toneOf = (coloring === 'histogram' ? equalisedNearness : fittedNearness)(distanceLevels, height);
  return (field, sample) =>
    inkBits(toneOf(field.distances[sample] / pixelSize), inverse) | (shader(field, sample) & 0xffffff);
}
