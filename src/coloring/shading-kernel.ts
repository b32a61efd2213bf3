import { instantiate, type WasmMemory } from '../escape/wasm.js';

type Constant =
  | 'COUNTS'
  | 'HEIGHTS'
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
  | 'BYTE_OF'
  | 'RGB'
  | 'INK';

/** What `assembly/shading/` exports. */
export interface ShadingKernel extends Record<Constant, { value: number }> {
  memory: WasmMemory;
  heightOf(entry: number): number;
  smooth(size: number, perLogThreshold: number, perLogPower: number): void;
  lookUp(size: number, limit: number, lowest: number, unit: number): void;
  prepare(): void;
  prepareTable(): void;
  takeShades(size: number): void;
  takeByTable(first: number, size: number, lowest: number, highest: number, perUnit: number): void;
  addRow(row: number, width: number, taps: number): void;
  blendRows(width: number, height: number, taps: number, isOpaque: boolean): void;
  finish(size: number): void;
}

let shared: ShadingKernel | false | undefined;

/** Its results are always read before anything else can run, so one instance serves the whole thread. Nothing where it cannot run. */
export function shadingKernel(): ShadingKernel | undefined {
  try {
    shared ??= instantiate('shading') as ShadingKernel;
  } catch {
    shared = false;
  }
  return shared || undefined;
}
