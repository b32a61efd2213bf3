import { describeFound, findOrFail, foundToJson, searchRaster } from '../search/find.js';
import { type Options, type SavedScene, withOptions } from './options.js';

export interface FoundScene extends SavedScene {
  iter: number;
  /** The period of the minibrot's nucleus. */
  period: number;
}

/** The scene that frames the minibrot of lowest period in a view. Rejects if there is none. */
export function find(options: Options = {}): Promise<FoundScene> {
  return withOptions(options, async ({ context, scene, size, control }) => {
    const raster = searchRaster(size, scene);
    const found = await findOrFail(scene, raster, control);
    if (found.isBulb) control.onWarning?.(describeFound(found));
    return JSON.parse(await foundToJson(context, found, raster, control)) as FoundScene;
  });
}
