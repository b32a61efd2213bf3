// A temporary project with the packed package installed, and the programs that run it.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';

/** A platform cannot be set up on this machine. */
export class Unavailable extends Error {}

export const folder = mkdtempSync(join(tmpdir(), 'mandel-ascii-platforms-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));

export function run(program: string, args: string[], cwd: string = folder): string {
  return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
}

export const TARBALL = join(folder, 'package.tgz');

export function installPackage(): void {
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const packed =
    run('npm', ['pack', '--silent', resolve('.')])
      .trim()
      .split('\n')
      .at(-1) ?? '';
  renameSync(join(folder, packed), TARBALL);
  run('npm', ['install', '--no-audit', '--no-fund', TARBALL]);
  buildSync({
    entryPoints: [join(import.meta.dirname, 'library-cases.ts')],
    outfile: join(folder, 'library-cases.js'),
    format: 'esm',
  });
}

/** Installs those of some Debian packages that are missing. */
export function needPackages(names: string[]): void {
  const isMissing = (name: string): boolean =>
    !String(spawnSync('dpkg-query', ['-W', '-f', '${Status}', name]).stdout).includes('ok installed');
  const missing = names.filter(isMissing);
  if (missing.length === 0) return;
  const [first, ...rest] = [
    ...(process.getuid?.() === 0 ? [] : ['sudo']),
    'env',
    'DEBIAN_FRONTEND=noninteractive',
    'apt-get',
  ];
  try {
    run(first, [...rest, 'update', '-qq']);
    run(first, [...rest, 'install', '-y', '-qq', '--no-install-recommends', ...missing]);
  } catch (error) {
    throw new Unavailable(`apt-get could not install ${missing.join(', ')}`, { cause: error });
  }
}
