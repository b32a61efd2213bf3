import { Film, filmInputs } from '../animation/film.js';
import { FILM_OPTIONS, readTiming } from '../animation/timing.js';
import type { InputsOf } from '../scene/option.js';
import { readOptions, type RenderOptions } from './options.js';
import { type BinaryFormat, type Bytes, collect, renderRequestFor, type TextFormat } from './render.js';

const { speed, ...ANIMATE_OPTIONS } = FILM_OPTIONS;

export interface AnimateOptions extends RenderOptions, InputsOf<typeof ANIMATE_OPTIONS> {}

/** A zoom from the whole set into a view: what `render` gives, for each frame. */
export function animate(options: AnimateOptions & { format: BinaryFormat }): AsyncGenerator<Bytes, void>;
export function animate(options?: AnimateOptions & { format?: TextFormat }): AsyncGenerator<string, void>;
export function animate(options?: AnimateOptions): AsyncGenerator<string | Bytes, void>;
export async function* animate(options: AnimateOptions = {}): AsyncGenerator<string | Bytes, void> {
  const { context, inputs, control } = await readOptions(options, ANIMATE_OPTIONS);
  // A generator that is paused runs no code of its own, so it cannot notice the signal.
  const close = (): void => context.close();
  control.signal?.addEventListener('abort', close);
  try {
    const timing = readTiming(options);
    const { format, request } = renderRequestFor(options, filmInputs(inputs, timing), control);
    const film = await Film.open(context, request, timing, control);
    for await (const [painting] of film.paintings(control))
      yield await collect(format, film.write(format, painting, control.signal));
    context.recycle();
  } finally {
    control.signal?.removeEventListener('abort', close);
    close();
  }
}
