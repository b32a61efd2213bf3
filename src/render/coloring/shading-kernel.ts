import { instantiate, type WasmMemory } from '../../escape/wasm.js';

type Constant =
  | 'COUNTS'
  | 'HEIGHTS'
  | 'NORMS'
  | 'SHADES'
  | 'DISTANCES'
  | 'NORMALS'
  | 'STRIPES'
  | 'PIECES'
  | 'TONES'
  | 'TURNS'
  | 'COLORS'
  | 'LIGHTS'
  | 'COLUMNS'
  | 'ROWS'
  | 'LIGHT_OF'
  | 'BYTE_OF'
  | 'RGB'
  | 'INK';

/** What `assembly/shading/` exports. */
export interface ShadingKernel extends Record<Constant, { value: number }> {
  memory: WasmMemory;
  heightsFromFractions(size: number, limit: number, baseCount: number): void;
  heightsFromNorms(
    size: number,
    limit: number,
    baseCount: number,
    perLogThreshold: number,
    perLogPower: number,
  ): void;
  startOf(piece: number): number;
  setLook(
    isCycled: boolean,
    isInverse: boolean,
    isLit: boolean,
    isByDistance: boolean,
    stripeSwing: number,
    lastColor: number,
    reach: number,
  ): void;
  setScales(origin: number, unit: number, highest: number, pixelSize: number): void;
  shade(size: number, needsInk: boolean): void;
  prepare(needsInk: boolean): void;
  prepareColors(size: number): void;
  takeShades(row: number, first: number, size: number): void;
  takeSamples(row: number, first: number, size: number): void;
  blendRow(
    y: number,
    width: number,
    size: number,
    rowTaps: number,
    columnTaps: number,
    isOpaque: boolean,
  ): void;
  finish(size: number): void;
}

let shared: ShadingKernel | false | undefined;

/** One instance serves the whole thread, as its results are read before anything else runs. Undefined without SIMD. */
export function shadingKernel(): ShadingKernel | undefined {
  try {
    shared ??= instantiate('shading') as ShadingKernel;
  } catch {
    shared = false;
  }
  return shared || undefined;
}
