// Runs the built command with the given arguments, and adds the functions that it used to its code cache.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { cacheFileOf, launch } from '../src/cli/launch.js';

const folder = resolve('dist/bin');
const script = launch(folder, createRequire(`${folder}/`));
process.on('exit', () => writeFileSync(cacheFileOf(folder), script.createCachedData()));
