// Fetches Deno, and builds of Node.js for other versions and systems. Each function returns the command that starts one.
import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folder, needPackages, run, Unavailable } from './workspace.js';

function fromCondaForge(spec: string, system: string): string {
  if (spawnSync('micromamba', ['--version']).error)
    throw new Unavailable('install micromamba, which fetches Node.js from conda-forge');
  const home = join(folder, `${spec.replace('=', '-')}-${system}`);
  const source = ['--override-channels', '--channel', 'conda-forge', '--platform', system];
  try {
    run('micromamba', ['create', '--yes', '--prefix', home, ...source, spec]);
  } catch (error) {
    throw new Unavailable(`micromamba could not fetch ${spec} for ${system}`, { cause: error });
  }
  return home;
}

export function linuxNode(version: string): string[] {
  return [join(fromCondaForge(`nodejs=${version}`, 'linux-64'), 'bin/node')];
}

export function deno(): string[] {
  return [join(fromCondaForge('deno', 'linux-64'), 'bin/deno'), 'run', '--allow-all'];
}

/** Node.js 24 does not start under Wine 8. */
export function windowsNode(): string[] {
  return ['wine', join(fromCondaForge('nodejs=22', 'win-64'), 'node.exe')];
}

/** Debian 13's package comes with the system libraries that QEMU needs. Debian 12's Node.js is too old. */
export function armNode(): string[] {
  needPackages(['qemu-user', 'mmdebstrap']);
  const root = join(folder, 'arm64');
  // Nothing is run while unpacking, so the kernel need not know how to start arm64 programs.
  const unpackOnly = ['--variant=extract', '--skip=check/qemu'];
  try {
    run('mmdebstrap', [...unpackOnly, '--architectures=arm64', '--include=nodejs', 'trixie', `${root}.tar`]);
  } catch (error) {
    throw new Unavailable('mmdebstrap could not fetch Node.js for arm64', { cause: error });
  }
  mkdirSync(root);
  // Only root may create device files.
  run('tar', ['-xf', `${root}.tar`, '--exclude=./dev'], root);
  symlinkSync('usr/lib', join(root, 'lib'));
  return ['qemu-aarch64', '-L', root, join(root, 'usr/bin/node')];
}
