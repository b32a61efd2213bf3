// The strips of a picture share a shader, so that the shader is made and optimised only once.
import { newField } from '../../escape/field.js';
import { newCache } from '../../math/cache.js';
import { shaderFor } from './colorings.js';
import type { ShadeParams, Shader } from './shader.js';

const shaders = newCache<string, Shader>();
const tables = newCache<Shader, Int32Array>();

export function cachedShader(params: ShadeParams): Shader {
  return shaders(JSON.stringify(params), () => shaderFor(params));
}

/** The shade of every count up to the limit, for colourings that read nothing else. */
export function shadesByCount(params: ShadeParams): Int32Array {
  const field = newField(1, []);
  return tables(cachedShader(params), (shade) =>
    new Int32Array(params.scene.iter + 1).map((_, count) => {
      field.counts[0] = count;
      return shade(field, 0);
    }),
  );
}
