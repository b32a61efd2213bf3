import type { Field } from '../engine/field.js';
import { BATCH } from '../engine/kernel.js';
import { shaderFor } from '../shade/colorings.js';
import type { Look, Shader } from '../shade/look.js';

/** Sample k has the shade `shades[keys[k]]`. Valid until the brush is used again. */
interface Shaded {
  shades: Int32Array;
  keys: Int32Array;
}

const own: Shaded = { shades: new Int32Array(BATCH), keys: new Int32Array(BATCH) };

/** A thread's means of shading batches in one look. */
class Brush {
  readonly shade: Shader;
  private table?: Int32Array;

  constructor(private readonly look: Look) {
    this.shade = shaderFor(look);
  }

  shadeAll({ counts, fractions, distances }: Field, size: number): Shaded {
    const { shade } = this;
    const { shades, keys } = own;
    for (let slot = 0; slot < size; slot++) {
      shades[slot] = shade(counts[slot], fractions[slot], distances[slot]);
      keys[slot] = slot;
    }
    return own;
  }

  /** For colourings that read nothing but the count. */
  lookUp({ counts }: Field): Shaded {
    this.table ??= new Int32Array(this.look.scene.iter + 1).map((_, count) => this.shade(count, 0, 0));
    return { shades: this.table, keys: counts };
  }
}

let latest: { key: string; brush: Brush } | undefined;

/** The strips of a picture share a brush, which saves making it, and V8 optimising it, for each. */
export function brushFor(look: Look): Brush {
  const key = JSON.stringify(look);
  if (latest?.key !== key) latest = { key, brush: new Brush(look) };
  return latest.brush;
}
