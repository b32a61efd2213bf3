import { FIELD_BYTES, type Field, UNKNOWN, fieldIn } from '../engine/field.js';
import type { Rule } from '../engine/kernel.js';
import { OrbitStore, ReferenceOrbit } from '../engine/reference-orbit.js';
import type { Plan } from '../engine/solver.js';
import * as decimal from '../scene/decimal.js';
import { InputError, quote } from '../scene/errors.js';
import { type Grid, depthOf, logStep } from '../scene/grid.js';
import { type Scene, formulaOf, isMandelbrot } from '../scene/scene.js';
import { framingOf } from '../scene/view.js';
import { type Area, wholeOf } from './area.js';
import { Crew, type Threading } from './crew.js';
import { type Watch, pace } from './watch.js';

/** Doubles serve down to this zoom, as a power of ten, unless the samples are closer than this, as a power of two. */
const DEEPEST_DOUBLES = 10;
const FINEST_DOUBLES = -43;
/** Relatives have nothing but doubles, so they go on until samples are a few bits apart. */
const FINEST_RELATIVE = -50;

export function isBeyondDoubles(scene: Scene, grid: Grid): boolean {
  return !isMandelbrot(formulaOf(scene)) && !grid.anchor && logStep(grid) < FINEST_RELATIVE;
}

export function needsPerturbation(grid: Grid): boolean {
  return !grid.anchor && (depthOf(grid) > DEEPEST_DOUBLES || logStep(grid) < FINEST_DOUBLES);
}

export function checkDepth(scene: Scene, grid: Grid): void {
  if (!isBeyondDoubles(scene, grid)) return;
  const deepest = Math.floor(depthOf(grid) + (logStep(grid) - FINEST_RELATIVE) / decimal.BITS_PER_DIGIT);
  throw new InputError(
    `zoom ${quote(framingOf(scene).zoom)}: only the Mandelbrot set itself goes past double precision; ` +
      `at this size stay within 1e${deepest}`,
  );
}

/** What lasts from one picture to the next: the threads, their buffers and the reference orbit. */
export class Studio {
  readonly crew: Crew;
  private readonly buffers = new Map<string, SharedArrayBuffer>();
  private store?: OrbitStore;
  private latest?: ReferenceOrbit;

  /** `headroom` makes each orbit good for so many more powers of ten, and lets nearby views share it. */
  constructor(
    threading: Threading = {},
    private readonly headroom = 0,
  ) {
    this.crew = new Crew(threading);
  }

  /** The orbit that the latest deep plan used. */
  get orbit(): ReferenceOrbit | undefined {
    return this.latest;
  }

  /** Shared memory is freed only once every thread has collected it, so buffers are kept and reused. */
  buffer(name: string, bytes: number): SharedArrayBuffer {
    const held = this.buffers.get(name);
    if (held && held.byteLength >= bytes) return held;
    const buffer = new SharedArrayBuffer(Math.max(bytes, 2 * (held?.byteLength ?? 0)));
    this.buffers.set(name, buffer);
    return buffer;
  }

  /** A field of unknown samples, valid until the same name is asked for again. */
  field(name: string, size: number): Field {
    const field = fieldIn(this.buffer(name, size * FIELD_BYTES), size);
    field.counts.fill(UNKNOWN);
    return field;
  }

  /** Chooses between doubles and perturbation, and computes as much of the orbit as the limit needs. */
  async plan(scene: Scene, grid: Grid, rule: Rule, watch: Watch): Promise<Plan> {
    if (!needsPerturbation(grid) || !isMandelbrot(rule.formula)) return { ...rule, grid };
    const orbit = this.orbitFor(scene, grid);
    const reference = await pace(orbit.extend(rule.limit), watch.signal, (done) =>
      watch.onProgress?.({ stage: 'orbit', done }),
    );
    return { ...rule, grid, deep: { reference, shift: orbit.shiftOf(grid) } };
  }

  /** Fills in the unknown samples of a field that covers `area`. */
  async count(
    plan: Plan,
    field: Field,
    watch: Watch,
    area: Area = wholeOf(plan.grid),
    stride = 1,
  ): Promise<void> {
    await this.crew.run({ kind: 'count', plan, area, field, stride }, watch);
  }

  close(): void {
    this.crew.close();
  }

  private orbitFor(scene: Scene, grid: Grid): ReferenceOrbit {
    const { latest, headroom } = this;
    if (headroom > 0 && latest?.reaches(grid)) return latest;
    const own = scene.orbitZoom ?? framingOf(scene).zoom;
    const zoom = headroom > 0 ? decimal.fromLog10(decimal.log10(own) + headroom, 2) : own;
    const { re, im } = grid.center;
    if (latest?.zoom === zoom && latest.center.re === re && latest.center.im === im) return latest;
    return (this.latest = new ReferenceOrbit((this.store ??= new OrbitStore()), grid.center, zoom));
  }
}
