// The work that keys start and that takes time: opening, searching and saving. None of it holds up the next key.

import type { ResolvedScene } from '../coloring/shader.js';
import type { Raster } from '../math/area.js';
import type { Progress, RunControl } from '../parallel/run-control.js';
import { findStretch } from '../pipeline/find-stretch.js';
import { describeFound, find, NO_MINIBROT } from '../search/find.js';
import type { RenderContext } from '../pipeline/render-context.js';
import { gridOf } from '../sampling/grid.js';
import { messageOf } from '../scene/errors.js';
import { formulaOf, isMandelbrot } from '../scene/formula.js';
import type { Scene } from '../scene/scene.js';
import { set } from './action.js';
import type { Status } from './captions.js';
import { arriveAt, type State } from './state.js';

/** What effects need of the program around the explorer. */
export interface EffectHost {
  /** The location that some text names. */
  open(text: string, onWarning: (message: string) => void): Promise<Scene>;
  /** Saves a picture of this shape, and returns the file's name. */
  save(scene: Scene, aspect: number, onProgress: (progress: Progress) => void): Promise<string>;
  /** Threads and orbits apart from those that draw. It is closed after use. */
  newContext(): RenderContext;
}

export interface EffectEvents {
  /** Makes a new state of the present one. With `flies`, the way to its view is shown. */
  change(next: (state: State) => State, flies?: boolean): void;
  onProgress(): void;
}

/** The library's messages name flags, which are of no use here. */
export function withKeys(message: string): string {
  return message
    .replace(/lower --iter( from \d+)?/, 'press [ to lower the limit')
    .replace('raise --iter', 'press ]');
}

export class Effects {
  /** What the status line shows of the work in hand. */
  activity?: Status['activity'];
  private search?: AbortController;

  constructor(
    private readonly host: EffectHost,
    private readonly events: EffectEvents,
  ) {}

  /** A search is for the view that it began in, so any input ends it. */
  cancelSearch(): void {
    this.search?.abort();
  }

  open(text: string, aspect: number): void {
    this.attempt(async () => {
      let message: string | undefined;
      const scene = await this.host.open(text, (warning) => (message = warning));
      this.events.change((state) => ({ ...arriveAt(state, scene, aspect), message }));
    });
  }

  save(scene: Scene, aspect: number): void {
    this.report('saving', 0);
    this.attempt(async () => {
      const name = await this.host.save(scene, aspect, ({ stage, done }) =>
        this.report('saving', stage === 'draw' ? done : 0),
      );
      this.say(`saved ${name}`);
    });
  }

  find(scene: Scene, raster: Raster, aspect: number): void {
    if (!isMandelbrot(formulaOf(scene)))
      return this.say('f works in the Mandelbrot set itself; m, M and J change the formula');
    this.searching(async (control) => {
      const found = await find(scene, gridOf(scene, raster), control);
      if (!found) return this.say(`${NO_MINIBROT}; zoom out, or move toward the edge of the set`);
      this.events.change(
        (state) => ({
          ...arriveAt(state, found.scene, aspect),
          message: describeFound(found),
        }),
        true,
      );
    });
  }

  unstretch(scene: ResolvedScene, raster: Raster): void {
    this.searching(async (control) => {
      const context = this.host.newContext();
      const stretch = await findStretch(context, scene, raster, control).finally(() => context.close());
      const message = stretch ? `stretch ${stretch.factor},${stretch.angle}` : 'this view needs no stretch';
      this.events.change((state) => set(state, { stretch }, message));
    });
  }

  private searching(work: (control: RunControl) => Promise<void>): void {
    const { signal } = (this.search = new AbortController());
    const control = { signal, onProgress: ({ done }: Progress) => this.report('searching', done) };
    this.attempt(() =>
      work(control).catch((error: unknown) => {
        if (!signal.aborted) throw error;
      }),
    );
  }

  private attempt(work: () => Promise<void>): void {
    void work()
      .catch((error: unknown) => this.say(withKeys(messageOf(error))))
      .finally(() => {
        this.activity = undefined;
        this.events.onProgress();
      });
  }

  private report(name: string, done: number): void {
    this.activity = { name, done };
    this.events.onProgress();
  }

  private say(message: string): void {
    this.events.change((state) => ({ ...state, message }));
  }
}
