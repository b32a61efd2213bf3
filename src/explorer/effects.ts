// The work that keys start and that takes time: opening, searching and saving. No such work holds up the next key.

import type { Raster } from '../math/area.js';
import { seededRandom } from '../math/random.js';
import { findStretch } from '../pipeline/find-stretch.js';
import type { Progress } from '../pipeline/parallel/run-control.js';
import type { RenderContext } from '../pipeline/render-context.js';
import type { ResolvedScene } from '../render/coloring/shader.js';
import type { Marker } from '../render/marks/marks.js';
import { gridOf } from '../sampling/grid.js';
import { asFlag, messageOf, spellOptions } from '../scene/errors.js';
import { isMandelbrot } from '../scene/formula.js';
import type { Scene } from '../scene/scene.js';
import { fitted, zoomedBy, type Offset } from '../scene/view.js';
import { describeFound, find, NO_MINIBROT } from '../search/find.js';
import { morph } from '../search/morph.js';
import { Surveyor } from '../search/overview.js';
import { autopilotStep } from './autopilot.js';
import { set } from './input/action.js';
import { arriveAt, currentViewpoint, type SavedFile, type State } from './input/state.js';
import type { Status } from './screen/captions.js';

/** What is on the screen, and its width over its height. */
export interface Snapshot {
  scene: Scene;
  aspect: number;
  marker?: Marker;
}

/** What effects need of the program around the explorer. */
export interface EffectHost {
  /** The location that some text names. */
  open(text: string, onWarning: (message: string) => void): Promise<Scene>;
  /** The scenes and images in the current folder, newest first. */
  listSaved(): Promise<SavedFile[]>;
  /** The places and files whose names start with some text. */
  namesFrom(start: string): string[];
  /** Returns the file's name. */
  save(snapshot: Snapshot, format: 'png' | 'json', onProgress: (progress: Progress) => void): Promise<string>;
  /** A context with its own threads and orbits, apart from the context that draws. */
  newContext(): RenderContext;
}

export interface EffectEvents {
  /** Makes a new state of the present one. With `flies`, the way to its view is shown. */
  change(next: (state: State) => State, flies?: boolean): void;
  onProgress(): void;
}

const KEY_NAMES: Record<string, string | undefined> = { iter: 'the limit (keys [ and ])', morph: 'w' };

/** A message of the library, with the keys to press in place of its options. */
export function withKeys(message: string): string {
  return spellOptions(message, (key) => KEY_NAMES[key] ?? asFlag(key));
}

/** A morph is framed lying down. Standing up, it may need this much more room. */
const UNTURNED_MARGIN = 1.3;

/** More than fill the status line. */
const MOST_NAMES = 30;

export class Effects {
  /** What the status line shows of the work in hand. */
  activity?: Status['activity'];
  private search?: AbortController;
  /** Searches take turns with one context. */
  private context?: RenderContext;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly host: EffectHost,
    private readonly events: EffectEvents,
  ) {}

  /** A search is for the view that it began in, so any input ends it. */
  cancelSearch(): void {
    this.search?.abort();
  }

  stop(): void {
    this.cancelSearch();
    this.context?.close();
  }

  open(text: string, aspect: number): void {
    this.attempt(async () => {
      let message: string | undefined;
      const scene = await this.host.open(text, (warning) => (message = withKeys(warning)));
      // What we saved, or chose at random, is a whole picture. A place or another program's file is only a view.
      const hasWholeLook = /^random\b|\.(json|png|jpe?g)\W*$/i.test(text.trim());
      this.events.change((state) => ({ ...arriveAt(state, scene, aspect, hasWholeLook), message }));
    });
  }

  list(): void {
    this.attempt(async () => {
      const saved = await this.host.listSaved();
      // The choice starts at the newest file, unless the list is as it was.
      const isSame = (state: State): boolean => state.saved.length === saved.length;
      this.events.change((state) => ({ ...state, saved, selected: isSame(state) ? state.selected : 0 }));
    });
  }

  /** Types the start that all fitting names share, and lists the names if there are several. */
  complete(text: string): void {
    const names = this.host.namesFrom(text).sort();
    const [first = text, last = first] = [names.at(0), names.at(-1)];
    const end = first.split('').findIndex((character, at) => character !== last[at]);
    const message = names.length > 1 ? names.slice(0, MOST_NAMES).join('  ') : undefined;
    this.events.change((state) => ({ ...state, typed: end < 0 ? first : first.slice(0, end), message }));
  }

  save(snapshot: Snapshot, format: 'png' | 'json'): void {
    this.report('saving', 0);
    this.attempt(async () => {
      const name = await this.host.save(snapshot, format, ({ stage, done }) =>
        this.report('saving', stage === 'draw' ? done : 0),
      );
      this.say(`saved ${name}`);
    });
  }

  find(scene: Scene, raster: Raster, aspect: number): void {
    if (!isMandelbrot(scene))
      return this.say('f works in the Mandelbrot set itself; m, M and J change the formula');
    this.searching(async ({ control }) => {
      const found = await find(scene, gridOf(scene, raster), control);
      if (!found) return this.say(`${NO_MINIBROT}; zoom out, or move toward the edge of the set`);
      this.flyTo(found.scene, aspect, describeFound(found));
    });
  }

  /** Doubles the pattern around a point, or around one that is chosen at random. */
  morph(scene: Scene, at: Offset | undefined, aspect: number): void {
    if (!isMandelbrot(scene))
      return this.say('w works in the Mandelbrot set itself; m, M and J change the formula');
    this.searching(async (surveyor) => {
      const found = await morph(surveyor, scene, { times: 1, at, random: seededRandom() });
      // A flight cannot turn.
      const upright = fitted({ ...found, rotate: scene.rotate }, { width: aspect, height: 1, aspect: 1 });
      this.flyTo(zoomedBy(upright, 1 / UNTURNED_MARGIN), aspect, 'morphed; u goes back');
    });
  }

  steer(from: State, limit: number): void {
    this.searching(async ({ quiet }) => {
      const next = await autopilotStep(quiet, from, limit);
      quiet.control.signal?.throwIfAborted();
      this.events.change((state) =>
        state.isAutopilot && state.scene === from.scene ? { ...state, ...currentViewpoint(next) } : state,
      );
    });
  }

  unstretch(scene: ResolvedScene, raster: Raster): void {
    this.searching(async ({ context, control }) => {
      const stretch = await findStretch(context, scene, raster, control);
      const message = stretch ? `stretch ${stretch.factor},${stretch.angle}` : 'this view needs no stretch';
      this.events.change((state) => set(state, { stretch }, message));
    });
  }

  private flyTo(place: Scene, aspect: number, message: string): void {
    this.events.change((state) => ({ ...arriveAt(state, place, aspect), message }), true);
  }

  private searching(work: (surveyor: Surveyor) => Promise<void>): void {
    this.cancelSearch();
    const { signal } = (this.search = new AbortController());
    const control = { signal, onProgress: ({ done }: Progress) => this.report('searching', done) };
    const done = this.turn.then(() => work(new Surveyor((this.context ??= this.host.newContext()), control)));
    this.turn = done.catch(() => undefined);
    this.attempt(() =>
      done.catch((error: unknown) => {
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
