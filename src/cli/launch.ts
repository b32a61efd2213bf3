// Starts the bundled command from V8's code cache, which saves compiling it on every run.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** A cache serves only the Node.js that made it. Any other compiles the bundle as usual. */
export function cacheFileIn(folder: string): string {
  return `${folder}/main-${process.version}-${process.platform}-${process.arch}.cache`;
}

function readCache(folder: string): Buffer | undefined {
  try {
    return readFileSync(cacheFileIn(folder));
  } catch {
    return undefined;
  }
}

/** The bundle is one function expression, which takes what a CommonJS module is given. */
export function launch(folder: string, require: NodeJS.Require): Script {
  const filename = `${folder}/main.js`;
  const script = new Script(readFileSync(filename, 'latin1'), {
    filename: 'main.js',
    cachedData: readCache(folder),
  });
  (script.runInThisContext() as (require: NodeJS.Require, filename: string) => void)(require, filename);
  return script;
}
