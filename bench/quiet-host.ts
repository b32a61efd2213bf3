import type { Host } from '../src/explorer/explorer.js';
import type { RenderContext } from '../src/pipeline/render-context.js';
import { DEFAULT_CONFIG } from '../src/render/display/display-config.js';
import type { TerminalSize } from '../src/terminal/size.js';

/** The surroundings of an explorer that only moves and recolours, and whose frames are made and thrown away. */
export function quietHost(context: RenderContext, size: TerminalSize): Host {
  const unused = (): never => {
    throw new Error('the benchmark only moves and recolours');
  };
  return {
    context,
    surface: { size, write: () => Promise.resolve() },
    displays: [],
    configFor: (display) => ({ ...DEFAULT_CONFIG, display, depth: 24 }),
    fail(error) {
      throw error;
    },
    ...{ open: unused, save: unused, suspend: unused, end: unused, newContext: unused },
    ...{ listSaved: unused, namesFrom: unused },
  };
}
