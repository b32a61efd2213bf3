import { instantiate, type WasmMemory } from '../escape/wasm.js';

type Constant =
  | 'COUNTS'
  | 'FRACTIONS'
  | 'NORMS'
  | 'SHADES'
  | 'TABLE'
  | 'TABLE_SIZE'
  | 'TILE_WIDTH'
  | 'TILE_HEIGHT'
  | 'MOST_TAPS'
  | 'AXIS_ENTRY'
  | 'COLUMNS'
  | 'ROWS'
  | 'LIGHT_OF'
  | 'BYTE_OF';

/** What `assembly/shading/` exports. */
export interface ShadingKernel extends Record<Constant, { value: number }> {
  memory: WasmMemory;
  heightOf(entry: number): number;
  smooth(size: number, perLogThreshold: number, perLogPower: number): void;
  lookUp(first: number, size: number, limit: number, lowest: number, unit: number): void;
  prepare(): void;
  addRow(row: number, samples: number, width: number, taps: number): void;
  blendRows(width: number, height: number, taps: number): void;
  finish(size: number): void;
}

let shared: ShadingKernel | false | undefined;

/** Its results are always taken without a pause, so one serves the whole thread. Nothing where it cannot run. */
export function shadingKernel(): ShadingKernel | undefined {
  try {
    shared ??= instantiate('shading') as ShadingKernel;
  } catch {
    shared = false;
  }
  return shared || undefined;
}
