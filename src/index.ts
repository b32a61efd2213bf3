// The public API. Everything exported here is a promise for good; docs/api.md describes it.
export { type CountOptions, count } from './api/count.js';
export { type CountField, field } from './api/field.js';
export type { Options, RenderOptions } from './api/options.js';
export { render } from './api/render.js';
export type { Progress } from './parallel/run-control.js';
export { InputError } from './scene/errors.js';
