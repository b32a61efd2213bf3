// The public API. Everything exported here is a promise for good; docs/api.md describes it.
export { type AnimateOptions, animate } from './api/animate.js';
export { type CountOptions, count } from './api/count.js';
export { type CountField, field } from './api/field.js';
export { type FoundScene, find } from './api/find.js';
export { palettes, places } from './api/lists.js';
export { type Move, move } from './api/move.js';
export { type OrbitOptions, orbit } from './api/orbit.js';
export type { Options, RenderOptions, SavedScene } from './api/options.js';
export { render } from './api/render.js';
export type { PointOrbit } from './orbit/fate.js';
export type { Progress } from './pipeline/parallel/run-control.js';
export { InputError } from './scene/errors.js';
