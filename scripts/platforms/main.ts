// npm run platforms -- [name ...]
// Runs the packed package on other platforms, and compares its output with that of the Node.js that runs this.
import { inFirefox, inWebKit } from './in-browser.js';
import { inNode, inYarn, onWindows } from './in-node.js';
import type { Results } from './library-cases.js';
import { armNode, deno, linuxNode } from './node-builds.js';
import { installPackage, Unavailable } from './workspace.js';

const PLATFORMS = new Map<string, () => Promise<Results>>([
  ['node-20', () => inNode(linuxNode('20'))],
  ['node-22', () => inNode(linuxNode('22'))],
  ['node-24', () => inNode(linuxNode('24'))],
  ['node-newest', () => inNode(linuxNode('26'))],
  ['deno', () => inNode(deno())],
  ['yarn-pnp', inYarn],
  ['arm64', () => inNode(armNode())],
  ['windows', onWindows],
  ['firefox', inFirefox],
  ['webkit', inWebKit],
]);

const named = process.argv.slice(2);
const unknown = named.find((name) => !PLATFORMS.has(name));
if (unknown !== undefined) {
  console.error(`no platform "${unknown}"; give some of ${[...PLATFORMS.keys()].join(', ')}`);
  process.exit(2);
}
if (process.platform !== 'linux' || process.arch !== 'x64') {
  console.log('skipped all: the other platforms are run from Linux on x64');
  process.exit(0);
}

installPackage();
const expected = await inNode([process.execPath]);

function faultsOf(results: Results): string[] {
  return Object.entries(results).flatMap(([name, result]) => {
    if (result?.startsWith('failed')) return [`${name} ${result}`];
    return result === expected[name] ? [] : [`${name} differs`];
  });
}

for (const [name, run] of PLATFORMS) {
  try {
    if (named.length > 0 && !named.includes(name)) throw new Unavailable('it was not named');
    const results = await run();
    const faults = faultsOf(results);
    if (faults.length > 0) throw new Error(faults.join('; '));
    console.log(`${name}: the same in all ${Object.keys(results).length} cases`);
  } catch (error) {
    const isSkipped = error instanceof Unavailable;
    console.log(`${name}: ${isSkipped ? 'skipped' : 'FAILED'}: ${(error as Error).message}`);
    // One that was asked for by name must run.
    if (!isSkipped || named.includes(name)) process.exitCode = 1;
  }
}
