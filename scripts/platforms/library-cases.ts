// What the library is asked on every platform. This file runs in browsers too.
import type * as Library from '../../src/index.js';

/** For each case, a checksum of its output, or the error that it ended with. */
export type Results = Record<string, string | undefined>;

const IMAGE = { format: 'ppm', width: 96, height: 64 } as const;
/** PNG is left out: its bytes depend on the platform's own compressor. */
const CASES: Record<string, Library.RenderOptions> = {
  'plain text': {},
  'coloured text': { location: 'seahorse', color: true },
  counts: { location: 'spiral', format: 'csv', width: 96, height: 64 },
  'two threads': { location: 'star', ...IMAGE, mode: 'row', workers: 2 },
  'lit stripes': { location: 'spiral', ...IMAGE, lighting: true, coloring: 'stripes' },
  'a deep view': { location: 'urchin', ...IMAGE },
  'a deep Burning Ship': { location: 'rigging', ...IMAGE },
  'an orbit by FFT': { location: 'speck', zoom: '1e2000', format: 'csv', width: 8, height: 6, iter: 2000 },
  'a random place': { location: 'random', seed: 5 },
  glyphs: { location: 'star', format: 'ppm', glyphs: true, color: true, width: 20, height: 8 },
};

/** Its numbers are longer than the BigInts of Firefox and WebKit. */
const LONGEST_NUMBERS: Library.RenderOptions = {
  julia: '0.3,0.5',
  power: 8,
  center: '0.5,0.5',
  zoom: '1e100000',
  iter: 5,
  width: 4,
  height: 2,
};

export async function checksum(output: string | Uint8Array): Promise<string> {
  const bytes = typeof output === 'string' ? new TextEncoder().encode(output) : new Uint8Array(output);
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)).join('.');
}

export async function libraryResults({ render, InputError }: typeof Library): Promise<Results> {
  const results: Results = {};
  for (const [name, options] of Object.entries(CASES))
    results[name] = await render(options).then(checksum, (error: unknown) => `failed: ${String(error)}`);
  results['the longest numbers'] = await render(LONGEST_NUMBERS).then(
    () => 'drawn or refused',
    (error: unknown) => (error instanceof InputError ? 'drawn or refused' : `failed: ${String(error)}`),
  );
  return results;
}
