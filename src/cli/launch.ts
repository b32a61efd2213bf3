// Starts the bundled command from V8's code cache. Not compiling it saves over a third of a plain run.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** A cache serves only the Node.js that made it. Any other compiles the bundle as usual. */
export function cacheFileOf(folder: string): string {
  return `${folder}/main-${process.version}-${process.platform}-${process.arch}.cache`;
}

function readCache(folder: string): Buffer | undefined {
  try {
    return readFileSync(cacheFileOf(folder));
  } catch {
    return undefined;
  }
}

/** Runs the bundle, which is one function expression. */
export function launch(folder: string, require: NodeJS.Require): Script {
  const filename = `${folder}/main.js`;
  const script = new Script(readFileSync(filename, 'latin1'), {
    filename: 'main.js',
    cachedData: readCache(folder),
  });
  (script.runInThisContext() as (...args: unknown[]) => void)(require, filename);
  return script;
}
