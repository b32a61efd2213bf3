import fs from 'node:fs';
import path from 'node:path';
import { describe } from '@jest/globals';

export function pathOf(program) {
  return process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, program))
    .find((file) => fs.existsSync(file));
}

/** `describe` for tests that need a program. Without it they are skipped aloud, except in `.ci/run`, where they fail. */
export function describeWith(program) {
  if (pathOf(program) || process.env.NEEDS_ALL_PROGRAMS) return describe;
  process.stderr.write(`skipped: the tests that need ${program}, which is not installed\n`);
  return describe.skip;
}
