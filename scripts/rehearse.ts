// Runs the built command with the given arguments, and adds the functions that it used to its code caches.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { cacheFileOf, launch } from '../src/cli/launch.js';

const folder = resolve('dist/bin');
const scripts = launch(folder, createRequire(import.meta.url));
process.on('exit', () => {
  for (const [bundle, script] of scripts)
    writeFileSync(cacheFileOf(folder, bundle), script.createCachedData());
});
