// The strips of a picture share a shader, which saves making it, and V8 optimising it, for each.
import { newField } from '../escape/field.js';
import { shaderFor } from './colorings.js';
import type { ShadeParams, Shader } from './shader.js';

interface CachedShader {
  key: string;
  shade: Shader;
  byCount?: Int32Array;
}

let latest: CachedShader | undefined;

function entryFor(params: ShadeParams): CachedShader {
  const key = JSON.stringify(params);
  if (latest?.key !== key) latest = { key, shade: shaderFor(params) };
  return latest;
}

export function cachedShader(params: ShadeParams): Shader {
  return entryFor(params).shade;
}

/** The shade of every count up to the limit, for colourings that read nothing else. */
export function shadesByCount(params: ShadeParams): Int32Array {
  const entry = entryFor(params);
  const field = newField(1, []);
  return (entry.byCount ??= new Int32Array(params.scene.iter + 1).map((_, count) => {
    field.counts[0] = count;
    return entry.shade(field, 0);
  }));
}
