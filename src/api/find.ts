import { FORMATS, writeStill } from '../pipeline/formats.js';
import { NO_SCREEN, requestFor } from '../request/request.js';
import { describeFound, findOrFail } from '../search/find.js';
import { type Options, type SavedScene, withOptions } from './options.js';
import { collect } from './render.js';

export interface FoundScene extends SavedScene {
  iter: number;
  /** The period of the minibrot's nucleus. */
  period: number;
}

/** The scene that frames the minibrot of lowest period in a view. Rejects if there is none. */
export function find(options: Options = {}): Promise<FoundScene> {
  return withOptions(options, async ({ context, inputs, control }) => {
    const request = requestFor(FORMATS.json, inputs, {}, NO_SCREEN);
    const found = await findOrFail(inputs.scene, inputs.settings, request.size, control);
    if (found.isBulb) control.onWarning?.(describeFound(found));
    const json = await collect(
      FORMATS.json,
      writeStill(FORMATS.json, context, { ...request, ...found }, control),
    );
    return JSON.parse(json as string) as FoundScene;
  });
}
