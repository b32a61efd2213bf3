// What is drawn over the picture itself, so that every display shows it: the zoom box and the inset.

import { copyRows, newField, type Field } from '../../escape/field.js';
import { iterationFor, type Measure } from '../../escape/measures.js';
import { Solver } from '../../escape/solver.js';
import type { Area, Size } from '../../math/area.js';
import { newCache } from '../../math/cache.js';
import { withDefaults } from '../../pipeline/resolve-scene.js';
import { distanceLevelsOf, levelsOf } from '../../render/coloring/levels.js';
import { copyPixels, newPicture, putShade, type Picture } from '../../render/coloring/picture.js';
import type { Medium, ResolvedScene } from '../../render/coloring/shader.js';
import { gridOf, type Grid } from '../../sampling/grid.js';
import type { Scene } from '../../scene/scene.js';
import { shadeCache } from '../render/shading.js';

const OUTLINE = 0xffffffff | 0;
/** The inset's share of the picture's height, and its width over its height. */
const INSET_HEIGHT = 0.42;
const INSET_SHAPE = 1.35;
const INSET_LIMIT = 200;
const INSET_MEASURES: Measure[] = ['fractions', 'distances'];

function outline(picture: Picture, { left, top, width, height }: Area): void {
  const put = (x: number, y: number): void => {
    if (x >= 0 && y >= 0 && x < picture.width && y < picture.height)
      putShade(picture, y * picture.width + x, OUTLINE);
  };
  for (let x = left; x < left + width; x++) for (const y of [top, top + height - 1]) put(x, y);
  for (let y = top; y < top + height; y++) for (const x of [left, left + width - 1]) put(x, y);
}

/** `area` is the cells that the picture fills. */
export function drawBox(picture: Picture, area: Size, box: Area): void {
  const [across, down] = [picture.width / area.width, picture.height / area.height];
  const [left, top] = [Math.round(box.left * across), Math.round(box.top * down)];
  const [width, height] = [Math.round(box.width * across), Math.round(box.height * down)];
  outline(picture, { left, top, width, height });
}

/** A small fractal in a corner, drawn at once with a kernel of its own, whatever the threads are doing. */
export class Inset {
  private readonly solver = new Solver(0);
  /** An orbit moves over a fractal that stays the same. */
  private readonly pictures = newCache<string, Picture>();

  /** In a top corner of a picture that is `shape` times as wide as high, on the side away from the pointer. */
  draw(
    picture: Picture,
    shape: number,
    view: Scene,
    medium: Medium,
    isPointerOnRight: boolean,
  ): { grid: Grid; area: Area } | undefined {
    const aspect = (shape * picture.height) / picture.width;
    const height = Math.ceil(INSET_HEIGHT * picture.height);
    const width = Math.min(picture.width >> 1, Math.ceil((INSET_SHAPE * height) / aspect));
    if (width < 2) return undefined;
    const scene = { ...withDefaults(view, 'pixels'), iter: INSET_LIMIT };
    const grid = gridOf(scene, { width, height, aspect });
    const inset = this.pictures(JSON.stringify([scene, grid, medium]), () => this.paint(scene, grid, medium));
    const left = isPointerOnRight ? 0 : picture.width - width;
    for (let row = 0; row < height; row++)
      copyPixels(inset, row * width, picture, row * picture.width + left, width);
    outline(picture, { left: left - 1, top: -1, width: width + 2, height: height + 2 });
    return { grid, area: { left, top: 0, width, height } };
  }

  private paint(scene: ResolvedScene, grid: Grid, medium: Medium): Picture {
    const { width, height } = grid;
    const field = this.count(scene, grid);
    const levels = {
      levels: levelsOf(field, scene.iter),
      distanceLevels: distanceLevelsOf(field, scene.iter, height),
    };
    const picture = newPicture(width, height);
    shadeCache({ grid, field }, { scene: { ...scene, ...levels }, medium, height, pixelSize: 1 }, picture, 1);
    return picture;
  }

  private count(scene: ResolvedScene, grid: Grid): Field {
    const { width, height } = grid;
    const field = newField(width * height, INSET_MEASURES);
    const batch = this.solver.batchFor(
      { ...iterationFor(scene, grid, INSET_MEASURES), grid },
      INSET_MEASURES,
    );
    for (let row = 0; row < height; row++) {
      batch.place(0, 0, row, width);
      for (const solving = batch.solve(width); !solving.next().done;);
      copyRows(batch.field, 0, width, field, row * width, width, { width, height: 1 });
    }
    return field;
  }
}
