// Formulas that other programs spell as folds and a power.
import * as decimal from '../../math/decimal.js';
import type { Fractal } from '../../scene/formula.js';
import type { Scene } from '../../scene/scene.js';
import { side } from '../../scene/values.js';
import type { View } from '../../scene/view.js';
import { cannotDraw, readPower } from './reader.js';

/** What is done to z before the power, in order (`absx`, `absy`, `negx`, `negy`), and the power. */
export interface Recipe {
  folds: string[];
  power: number;
}

export const FOLD_WORDS = ['absx', 'absy', 'negx', 'negy'];

/** A formula of ours. With `isMirrored`, the recipe draws it with Im negated. */
export interface NamedRecipe extends Pick<Scene, 'fractal' | 'power'> {
  isMirrored: boolean;
}

const BY_SIGNS: Record<string, [Fractal | undefined, isMirrored: boolean] | undefined> = {
  '1,-1,1,-1': [undefined, false],
  '1,1,1,1': ['burning-ship', false],
  '1,1,-1,-1': ['burning-ship', true],
  '1,-1,-1,1': ['tricorn', false],
};

/** Names a recipe by where its folds send the four quadrants. An even power hides a change of both signs. */
function named({ folds, power }: Recipe): NamedRecipe {
  const fold = (part: string, value: number): number =>
    folds.reduce(
      (held, word) => (word === `abs${part}` ? Math.abs(held) : word === `neg${part}` ? -held : held),
      value,
    );
  const signs = [fold('x', 1), fold('x', -1), fold('y', 1), fold('y', -1)];
  const [fractal, isMirrored] =
    BY_SIGNS[signs.map((sign) => (power % 2 === 0 ? sign * signs[0] : sign)).join()] ??
    cannotDraw(`the formula with ${folds.join(', ').replace(/[xy]\b/g, '_$&')}`);
  return { fractal, power: readPower(power, 'formula power'), isMirrored };
}

/** A hybrid applies several recipes in turn. We can draw a hybrid only if all its recipes are the same. */
export function formulaOfRecipes(recipes: Recipe[]): NamedRecipe {
  const [first = { isMirrored: false }, ...others] = recipes.map(named);
  if (others.some((other) => JSON.stringify(other) !== JSON.stringify(first))) cannotDraw('a hybrid formula');
  return first;
}

/** The same picture, of a fractal whose Im is negated. */
export function mirrored(view: View): Scene {
  const { center, flip, stretch } = view;
  return {
    ...view,
    center: { re: center.re, im: decimal.format(side(center.im, '0')) },
    flip: !flip,
    stretch: stretch && { ...stretch, angle: (180 - stretch.angle) % 180 },
  };
}

/** A view of a recipe, as the same picture of our formula. */
export function withFormula(view: View, { isMirrored, ...formula }: NamedRecipe): Scene {
  return { ...(isMirrored ? mirrored(view) : view), ...formula };
}
