import { readFileSync } from 'node:fs';

function processGroups(): string[] {
  if (process.platform !== 'linux') {
    // This module takes milliseconds to load, which Linux is spared.
    const { execFileSync } = process.getBuiltinModule('node:child_process');
    return execFileSync('ps', ['-o', 'pgid=', '-o', 'tpgid=', '-p', `${process.pid}`], { encoding: 'utf8' })
      .trim()
      .split(/\s+/);
  }
  const fields = readFileSync('/proc/self/stat', 'latin1').replace(/.*\) /s, '').split(' ');
  return [fields[2], fields[5]];
}

/** A job in the background is stopped as soon as it touches the terminal's modes, so it must ask nothing. */
export function isInForeground(): boolean {
  if (process.platform === 'win32') return true;
  try {
    const [own, foreground] = processGroups();
    return own === foreground || Number(foreground) <= 0;
  } catch {
    return true;
  }
}
