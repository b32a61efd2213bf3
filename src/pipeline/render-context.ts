import { OrbitStore } from '../escape/deep/orbit-store.js';
import { ReferenceOrbit } from '../escape/deep/reference-orbit.js';
import { rimExcessOf } from '../escape/deep/rim.js';
import { fieldBytes, measuresOf, newField, UNKNOWN, type Field } from '../escape/field.js';
import { iterationFor, type Measure } from '../escape/measures.js';
import type { IterationPlan } from '../escape/plan.js';
import { wholeOf, type Area } from '../math/area.js';
import { sharedBuffer } from '../platform/node/threads.js';
import { PICTURE_BYTES, pictureIn, type Picture } from '../render/coloring/picture.js';
import { depthOf, logStep, mostStretch, type Grid } from '../sampling/grid.js';
import { isSameFormula } from '../scene/formula.js';
import type { Scene } from '../scene/scene.js';
import { deeperBy, framingOf } from '../scene/view.js';
import { EVERY_SAMPLE } from './parallel/jobs.js';
import { runSliced, type RunControl } from './parallel/run-control.js';
import type { Threading } from './parallel/threading.js';
import { WorkerPool } from './parallel/worker-pool.js';

/** Doubles serve down to this zoom, as a power of ten, unless the samples are closer than this, as a power of two. */
const DEEPEST_DOUBLES = 10;
const FINEST_DOUBLES = -43;

/** From this size a second thread pays for itself whatever the view, and from a smaller one at depth. */
const WORTH_THREADS = 2 ** 18;
const WORTH_THREADS_AT_DEPTH = 2 ** 14;

/** An orbit that takes this long starts the workers. An orbit that may have this many steps gets a worker for its skips. */
const LONG_ORBIT_MS = 15;
const LONG_ORBIT_STEPS = 2 ** 16;
/** In steps of one point by perturbation. The budget is worth about ten seconds of two cores. */
const SEARCH_BUDGET = 1e10;

export function needsPerturbation(grid: Grid): boolean {
  return !grid.anchor && (depthOf(grid) > DEEPEST_DOUBLES || logStep(grid) < FINEST_DOUBLES);
}

/** The resources that are reused from one picture to the next: the threads, their buffers and the reference orbit. */
export class RenderContext {
  readonly pool: WorkerPool;
  /** The most work that the search for one view's limit may take. */
  searchBudget = SEARCH_BUDGET;
  private readonly buffers = new Map<symbol, ArrayBufferLike>();
  private store?: OrbitStore;
  private latest?: ReferenceOrbit;

  /** With `headroom`, each orbit is precise enough for that many more powers of ten of zoom, and nearby views can share it. */
  constructor(
    threading: Threading = {},
    private readonly headroom = 0,
  ) {
    this.pool = new WorkerPool(threading);
  }

  /** The orbit that the latest deep plan used. */
  get orbit(): ReferenceOrbit | undefined {
    return this.latest;
  }

  /** Lets threads start while the view is still being fitted. Unless awaited, their start waits behind the first slice of work. */
  async startWorkersFor(grid: Grid): Promise<void> {
    const least = needsPerturbation(grid) ? WORTH_THREADS_AT_DEPTH : WORTH_THREADS;
    if (grid.width * grid.height >= least) await this.pool.start();
  }

  /** Shared memory is freed only once every thread has collected it, so buffers are kept and reused. Each owner has keys of its own. */
  buffer(key: symbol, bytes: number): ArrayBufferLike {
    const held = this.buffers.get(key);
    if (held && held.byteLength >= bytes) return held;
    const buffer = sharedBuffer(Math.max(bytes, 2 * (held?.byteLength ?? 0)));
    this.buffers.set(key, buffer);
    return buffer;
  }

  /** A field of unknown samples, valid until the same key is asked for again. */
  field(key: symbol, size: number, measures: readonly Measure[]): Field {
    const field = newField(size, measures, this.buffer(key, fieldBytes(size, measures)));
    field.counts.fill(UNKNOWN);
    return field;
  }

  /** A picture of some whole rows, valid until the same key is asked for again. */
  picture(key: symbol, { width, height, top }: Area): Picture {
    return pictureIn(this.buffer(key, width * height * PICTURE_BYTES), width, height, top);
  }

  /** Chooses between doubles and perturbation, and computes as much of the orbit as the limit needs. */
  async plan(
    scene: Scene & { iter: number; threshold: number },
    grid: Grid,
    measures: readonly Measure[],
    control: RunControl,
  ): Promise<IterationPlan> {
    const iteration = iterationFor(scene, grid, measures);
    if (!needsPerturbation(grid)) return { ...iteration, grid };
    const store = (this.store ??= OrbitStore.take(await this.pool.threadCount()));
    this.pool.useOrbitMemory(store.memory);
    const orbit = this.orbitFor(store, scene, grid);
    const { limit, formula } = iteration;
    const orbits = orbit.addresses;
    const isLong = orbit.stepsMissing(limit) > LONG_ORBIT_STEPS;
    const startedAt = Date.now();
    const growing = runSliced(orbit.grow(limit), control.signal, (done) => {
      if (Date.now() > startedAt + LONG_ORBIT_MS) void this.pool.start();
      control.onProgress?.({ stage: 'orbit', done });
    });
    if (isLong) await this.pool.runBeside({ kind: 'skips', heap: store.heap, formula, orbits }, growing);
    else await growing;
    orbit.finish(limit, this.headroom > 0);
    const rimExcess = rimExcessOf(grid, scene.threshold);
    return { ...iteration, grid, deep: { orbits, centerOffset: orbit.offsetOf(grid), rimExcess } };
  }

  /** Fills in the unknown samples of a field that covers `area`. */
  async count(
    plan: IterationPlan,
    field: Field,
    control: RunControl,
    area: Area = wholeOf(plan.grid),
    lattice = EVERY_SAMPLE,
  ): Promise<void> {
    await this.pool.run({ kind: 'count', plan, measures: measuresOf(field), area, field, lattice }, control);
  }

  close(): void {
    this.pool.close();
  }

  /** Leaves the orbits' memory to the next context. All work in this context must have ended. */
  recycle(): void {
    this.store?.giveBack();
    this.store = this.latest = undefined;
  }

  private orbitFor(store: OrbitStore, scene: Scene, grid: Grid): ReferenceOrbit {
    const { headroom } = this;
    const latest = this.latest && isSameFormula(this.latest.scene, scene) ? this.latest : undefined;
    if (headroom > 0 && latest?.reaches(grid)) return latest;
    const own = scene.orbitZoom ?? framingOf(scene).zoom;
    const beyond = headroom + Math.log10(mostStretch(grid));
    const zoom = beyond > 0 ? deeperBy(own, beyond, 2) : own;
    const { re, im } = grid.center;
    if (latest?.zoom === zoom && latest.center.re === re && latest.center.im === im) return latest;
    // The new orbit overwrites the old one, even if making it fails.
    this.latest = undefined;
    return (this.latest = new ReferenceOrbit(store, scene, grid.center, zoom));
  }
}
