// Golden pictures lie in __tests__/golden/. After a wanted change, remake them with UPDATE_GOLDEN=1 and look at
// them: `cat` shows an .ans file.
import fs from 'node:fs';
import { ROOT } from './command.js';

/** The bytes that were approved under a name. */
export function golden(name, made) {
  const file = `${ROOT}/__tests__/golden/${name}`;
  if (process.env.UPDATE_GOLDEN) fs.writeFileSync(file, made);
  return fs.readFileSync(file);
}
