// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
// It is the `prepare` script, which is the only one that Yarn 1 runs for a git URL. Packing leaves that entry out, as npm
// would warn of it whoever installs the tarball.
// This one script is JavaScript, because it runs before anything is installed. It writes only to stderr.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';

const STAMP = 'dist/.built-from';
const INPUTS = ['package.json', 'tsconfig.json', 'scripts', 'assembly', 'src'];

/** @param {string} command @param {string[]} args @param {boolean} shell */
function run(command, args, shell = false) {
  const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string} path @returns {string[]} */
function filesUnder(path) {
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .filter((name) => name !== 'generated')
        .sort()
        .flatMap((name) => filesUnder(`${path}/${name}`))
    : [path];
}

function fingerprint() {
  const hash = createHash('sha256');
  for (const file of INPUTS.flatMap(filesUnder)) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
if (
  Object.keys({ ...dependencies, ...devDependencies }).some((name) => !existsSync(`node_modules/${name}`))
) {
  const options = ['--include=dev', '--global=false', '--ignore-scripts', '--no-audit', '--no-fund'];
  run('npm', [existsSync('package-lock.json') ? 'ci' : 'install', ...options], process.platform === 'win32');
}
const wanted = fingerprint();
if (
  process.argv.includes('--force') ||
  ![STAMP, 'src/platform/generated'].every(existsSync) ||
  readFileSync(STAMP, 'utf8') !== wanted
) {
  run(process.execPath, ['--import', 'tsx', 'scripts/build.ts']);
  writeFileSync(STAMP, wanted);
}
