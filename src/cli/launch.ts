// Starts the bundled command from V8's code cache, which saves compiling it on every run.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** A cache serves only the Node.js that made it. Any other compiles the bundle as usual. */
export function cacheFileOf(folder: string, bundle: string): string {
  return `${folder}/${bundle}-${process.version}-${process.platform}-${process.arch}.cache`;
}

function readCache(folder: string, bundle: string): Buffer | undefined {
  try {
    return readFileSync(cacheFileOf(folder, bundle));
  } catch {
    return undefined;
  }
}

/**
 * Runs the bundle `main`, which runs `later` when it needs it. Each is one function expression, made by
 * scripts/split-bundle.ts. The result gains each script as it is run.
 */
export function launch(folder: string, require: NodeJS.Require): Map<string, Script> {
  const scripts = new Map<string, Script>();
  function runBundle(bundle: string, ...handedOver: object[]): void {
    const filename = `${folder}/${bundle}.js`;
    const script = new Script(readFileSync(filename, 'latin1'), {
      filename: `${bundle}.js`,
      cachedData: readCache(folder, bundle),
    });
    scripts.set(bundle, script);
    (script.runInThisContext() as (...args: unknown[]) => void)(require, filename, runBundle, ...handedOver);
  }
  runBundle('main');
  return scripts;
}
